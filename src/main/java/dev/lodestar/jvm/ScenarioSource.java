package dev.lodestar.jvm;

import java.io.File;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/**
 * A scenario as the command line names it, once it is compiled.
 *
 * @param name the file or the class, as the user has written it
 */
public record ScenarioSource(String name, String className, String entry, ClassFiles classes) implements Serializable {
    public static final String DEFAULT_ENTRY = "run";

    /** The suffix may be in capitals, but {@code com.acme.Java} is a class unless there is such a file. */
    public static boolean isJavaFile(String name) {
        return name.endsWith(".java")
                || name.endsWith(".JAVA")
                || (name.toLowerCase(Locale.ROOT).endsWith(".java") && new File(name).isFile());
    }

    public static ScenarioSource of(String fileOrClass, String entry, List<Path> classPath) {
        ClassFiles classes = new ClassFiles(classPath);
        return new ScenarioSource(
                fileOrClass,
                isJavaFile(fileOrClass)
                        ? JavaSources.compile(Path.of(fileOrClass), classes)
                        : fileOrClass.replace('.', '/'),
                entry,
                classes);
    }
}
