package dev.lodestar.jvm;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** The jars that the build has fetched for the tests to analyse. */
public final class Libraries {
    private Libraries() {}

    /** Each is named as {@code ARTIFACT:VERSION}, with or without its group before that. */
    public static String classPath(List<String> jars) {
        return jars.stream()
                .map(jar -> Path.of("target", "libraries", jar.replaceFirst("(?:.*:)?([^:]+):([^:]+)$", "$1-$2.jar"))
                        .toString())
                .collect(Collectors.joining(File.pathSeparator));
    }
}
