package dev.lodestar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lodestar.cli.Cli;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs what the README and the manual show. */
class DocsTest {
    private static final String IMPORTS = """
            import static dev.lodestar.monad.Computation.*;
            import static dev.lodestar.testing.LodestarAssertions.assertThat;
            import static org.junit.jupiter.api.Assertions.*;
            import dev.lodestar.*;
            import dev.lodestar.monad.*;
            import java.nio.file.*;
            import java.time.*;
            import java.util.*;
            import java.util.concurrent.*;
            import java.util.function.*;
            import java.util.stream.*;
            import org.apache.commons.math3.fraction.BigFraction;
            """;

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            return Stream.concat(
                            Stream.of(Path.of("README.md"), Path.of("CONTRIBUTING.md")),
                            docs.filter(page -> page.toString().endsWith(".md")).sorted())
                    .toList();
        }
    }

    private static List<String> blocks(Path page, String language) throws IOException {
        return matches("(?s)```" + language + "\n(.*?)```", Files.readString(page))
                .map(match -> match.group(1))
                .toList();
    }

    private static Stream<MatchResult> matches(String pattern, String text) {
        return Pattern.compile(pattern).matcher(text).results();
    }

    /** A page's Java blocks make one class. Those that start with {@code static} or {@code record} are its members. */
    @ParameterizedTest
    @ValueSource(strings = {"docs/java.md", "docs/scenarios.md", "docs/library.md", "docs/steelcore.md"})
    void javaExamplesCompileAndPass(Path page, @TempDir Path folder) throws Exception {
        List<String> blocks = blocks(page, "java");
        StringBuilder members = new StringBuilder();
        StringBuilder statements = new StringBuilder();
        blocks.forEach(block -> (block.matches("(?s)(static|record) .*") ? members : statements).append(block));
        Path source = Files.writeString(
                folder.resolve("Page.java"),
                IMPORTS + "public class Page {" + members + "public static void run() {" + statements + "}}");

        assertThat(statements).contains("assert");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-cp",
                                System.getProperty("java.class.path"),
                                source.toString()))
                .isZero();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            Method run = loader.loadClass("Page").getMethod("run");
            run.invoke(null);
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void commandsProgramsAndLinksAreAsShown(Path page, @TempDir Path folder) throws IOException {
        for (String block : blocks(page, "ocaml")) {
            // A program that names a file in its first line is there for the page's commands.
            String name = matches("^\\(\\* (\\w+\\.lode) ", block)
                    .map(match -> match.group(1))
                    .findFirst()
                    .orElse("it.lode");
            assertThat(Program.load(Files.writeString(folder.resolve(name), block))
                            .check()
                            .verdict())
                    .isEqualTo(Verdict.HOLDS);
        }
        writeJavaFiles(page, folder);
        for (String block : blocks(page, "console")) {
            String[] command = matches(
                            "'([^']*)'|(\\S+)", block.lines().findFirst().orElseThrow())
                    .skip(2)
                    .map(word -> word.group(word.group(1) == null ? 2 : 1))
                    .map(word -> word.matches("\\w+\\.(lode|java)")
                            ? folder.resolve(word).toString()
                            : word)
                    .toArray(String[]::new);
            assertThat(Cli.of(command).out().replace(folder + File.separator, ""))
                    .isEqualToNormalizingNewlines(block.substring(block.indexOf('\n') + 1));
        }

        for (MatchResult link :
                matches("]\\((?!http)([^)#]*)#?([^)]*)", Files.readString(page)).toList()) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (!link.group(2).isEmpty()) {
                assertThat(matches("(?m)^#+ (.*)", Files.readString(target))
                                .map(heading -> heading.group(1)
                                        .toLowerCase(Locale.ROOT)
                                        .replaceAll("[^\\w -]", "")
                                        .replace(' ', '-')))
                        .as(link.group())
                        .contains(link.group(2));
            }
        }
    }

    /** Those that name a file in their first line. */
    private static List<String> writeJavaFiles(Path page, Path folder) throws IOException {
        List<String> files = new ArrayList<>();
        for (String block : blocks(page, "java")) {
            for (MatchResult name : matches("^// \\S*?(\\w+\\.java)\n", block).toList()) {
                files.add(
                        Files.writeString(folder.resolve(name.group(1)), block).toString());
            }
        }
        return files;
    }

    @Test
    void theTestOfTheJavaTutorialFailsAsShownAndPassesOnceMended(@TempDir Path folder) throws IOException {
        Path page = Path.of("docs/tutorial-java.md");
        List<String> files = writeJavaFiles(page, folder);
        assertThatThrownBy(() -> runTutorial(files, folder))
                .cause()
                .hasMessage(blocks(page, "text").get(0).strip());

        Path variant = folder.resolve("Experiment.java");
        List<String> blocks = blocks(page, "java");
        Files.writeString(
                variant,
                Files.readString(variant)
                        .replaceFirst(
                                "(?s)    public int variant.*?\n    }\n",
                                blocks.get(blocks.size() - 1).indent(4)));
        assertThatCode(() -> runTutorial(files, folder)).doesNotThrowAnyException();
    }

    private void runTutorial(List<String> files, Path folder) throws Exception {
        Stream<String> flags = Stream.of("-proc:none", "-g", "-cp", System.getProperty("java.class.path"));
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                Stream.concat(flags, files.stream()).toArray(String[]::new)))
                .isZero();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            Class<?> test = loader.loadClass("ExperimentTest");
            test.getMethod("eachVariantIsAsLikely").invoke(test.getConstructor().newInstance());
        }
    }

    /** The table of the paper names tests as {@code Class} or {@code Class.method}. */
    @Test
    void theTestsThatTheManualNamesExist() throws IOException {
        Map<String, String> tests = new HashMap<>();
        try (Stream<Path> files = Files.walk(Path.of("src"))) {
            for (Path file :
                    files.filter(file -> file.toString().endsWith("Test.java")).toList()) {
                tests.put(file.getFileName().toString().replace(".java", ""), Files.readString(file));
            }
        }
        for (Path page : pages()) {
            matches("`(\\w+Test)(?:\\.(\\w+))?`", Files.readString(page))
                    .forEach(name -> assertThat(tests.get(name.group(1)))
                            .as(name.group())
                            .contains(name.group(2) == null ? "class" : "void " + name.group(2) + "("));
        }
    }
}
