package dev.lodestar.jvm;

import dev.lodestar.Analyses;
import dev.lodestar.Program;
import dev.lodestar.frontend.JavaProgram;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Compiles and loads the scenarios of the tests. */
public final class JavaText {
    private JavaText() {}

    /** Compiles a file below {@code src/test/resources}. */
    public static ScenarioSource file(String name) {
        return ScenarioSource.of("src/test/resources/" + name, "run", List.of());
    }

    /** One of the entries of a scenario that is already compiled. */
    public static Program entry(ScenarioSource source, String entry) {
        return load(new ScenarioSource(source.name(), source.className(), entry, source.classes()));
    }

    /** Compiles the generated text of a class {@code It}. */
    public static ScenarioSource compile(String text) {
        try {
            Path folder = Files.createTempDirectory("scenario");
            Path file = Files.writeString(folder.resolve("It.java"), text);
            try {
                return ScenarioSource.of(file.toString(), "run", List.of());
            } finally {
                Files.delete(file);
                Files.delete(folder);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Program load(ScenarioSource source) {
        return Analyses.program(JavaProgram.of(JavaScenario.of(source)));
    }

    /** What the entry gives on the JVM that runs the test. */
    public static Object runOnHost(ScenarioSource source) throws ReflectiveOperationException {
        return onHost(source).getMethod("run").invoke(null);
    }

    /** The scenario's class, loaded by the JVM that runs the test. */
    public static Class<?> onHost(ScenarioSource source) {
        ClassLoader loader = new ClassLoader(ClassLoader.getPlatformClassLoader()) {
            @Override
            protected Class<?> findClass(String name) throws ClassNotFoundException {
                byte[] bytes = source.classes().read(name);
                if (bytes == null) {
                    throw new ClassNotFoundException(name);
                }
                return defineClass(name, bytes, 0, bytes.length);
            }
        };
        try {
            return loader.loadClass(source.className());
        } catch (ClassNotFoundException e) {
            throw new IllegalArgumentException(e);
        }
    }
}
