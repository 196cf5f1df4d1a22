package dev.lodestar.jvm;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;

/**
 * A scenario as the command line names it, once it is compiled.
 *
 * @param name the file or the class, as the user has written it
 */
public record ScenarioSource(String name, String className, String entry, ClassFiles classes) implements Serializable {
    public static final String DEFAULT_ENTRY = "run";

    public static boolean isJavaFile(String name) {
        return name.endsWith(".java");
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
