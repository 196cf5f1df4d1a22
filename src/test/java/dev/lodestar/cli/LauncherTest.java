package dev.lodestar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The shell scripts, over the classes under test. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(300)
class LauncherTest {
    private static final String COUNTER = "programs/cas_counter.lode";
    private static final String SCRIPT = "bin/lodestar";

    @TempDir
    Path folder;

    @BeforeEach
    void install() throws IOException {
        executable(SCRIPT, Files.readString(Path.of("src/dist", SCRIPT)));
        Path lib = Files.createDirectory(folder.resolve("lib"));
        Files.copy(Path.of("src/dist/lib/jvm.options"), lib.resolve("jvm.options"));
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes()
                .put(
                        Attributes.Name.CLASS_PATH,
                        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                                .map(entry -> Path.of(entry).toUri().toString())
                                .collect(Collectors.joining(" ")));
        new JarOutputStream(Files.newOutputStream(lib.resolve("classes.jar")), manifest).close();
    }

    private void executable(String name, String text) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
    }

    private Launch start(String script, Map<String, String> variables, String... arguments) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                Stream.concat(Stream.of("sh", folder.resolve(script).toString()), Stream.of(arguments))
                        .toList());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().putAll(variables);
        return new Launch(builder.redirectErrorStream(true).start());
    }

    private static void assertEnds(Launch launch, int code, String text) throws Exception {
        assertThat(launch.output()).contains(text);
        assertThat(launch.process().waitFor()).isEqualTo(code);
    }

    @Test
    void aRefutationOfAProgramOnStandardInputIsOne() throws Exception {
        Launch launch = start(SCRIPT, Map.of(), "check", "/dev/stdin", "-c", "E(result) = 4");
        try (var input = launch.process().getOutputStream()) {
            Files.copy(Path.of(COUNTER), input);
        }

        assertEnds(launch, 1, "399/128");
    }

    @Test
    void aJavaThatCannotStartIsTwo() throws Exception {
        executable("old/bin/java", "#!/bin/sh\necho 'openjdk version \"11.0.2\" 2019-01-15' >&2\nexit 1\n");

        assertEnds(start(SCRIPT, Map.of("LODESTAR_OPTS", "-Xmx1k"), "-V"), 2, "Java could not run Lodestar");
        assertEnds(start(SCRIPT, Map.of("JAVA_HOME", folder + "/old"), "-V"), 2, "is Java 11.0.2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS", "LODESTAR_OPTS"})
    void aCollectorMayBeNamed(String variable) throws Exception {
        assertEnds(start(SCRIPT, Map.of(variable, "-XX:+UseSerialGC"), "-V"), 0, "lodestar ");
    }

    @Test
    void aCollectorMayBeNamedInAFile() throws Exception {
        Path flags = Files.writeString(folder.resolve("flags"), "-XX:+UseG1GC\n");

        assertEnds(start(SCRIPT, Map.of("JDK_JAVA_OPTIONS", "@" + flags), "-V"), 0, "lodestar ");
    }

    @ParameterizedTest
    @CsvSource({"TERM, 143", "KILL, 137"})
    void aSignalToTheScriptEndsTheJvm(String signal, int code) throws Exception {
        // After the first file's answer, it waits to read a pipe that nothing writes to.
        String pipe = folder.resolve("pipe").toString();
        new ProcessBuilder("mkfifo", pipe).start().waitFor();
        Process script = start(SCRIPT, Map.of(), "check", COUNTER, pipe).process();
        assertThat(script.getInputStream().read()).isPositive();
        List<ProcessHandle> children = script.children().toList();
        try {
            new ProcessBuilder("sh", "-c", "kill -" + signal + " " + script.pid())
                    .start()
                    .waitFor();

            assertThat(script.waitFor()).isEqualTo(code);
            // A process that has ended has no command, even if nothing has collected its status yet.
            while (children.stream().anyMatch(child -> child.info().command().isPresent())) {
                Thread.sleep(10);
            }
        } finally {
            children.forEach(ProcessHandle::destroyForcibly);
        }
    }

    @ParameterizedTest
    @CsvSource({"launcher.lock/in-the-way, cannot write", "launcher.lock, the build failed"})
    void theCheckoutsLockNeedsNoLinksAndNeverHangs(String leftover, String message) throws Exception {
        executable("lodestar", Files.readString(Path.of("lodestar")));
        executable("target/" + leftover, "");
        executable("tools/ln", "#!/bin/sh\nexit 1\n");
        executable("tools/mvn", "#!/bin/sh\nexit 1\n");
        Launch launch = start("lodestar", Map.of("PATH", folder + "/tools:" + System.getenv("PATH")), "-V");
        try {
            launch.process().waitFor();
            assertEnds(launch, 2, message);
        } finally {
            launch.process().destroyForcibly();
        }
    }
}
