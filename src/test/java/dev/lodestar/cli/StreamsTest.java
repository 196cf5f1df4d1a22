package dev.lodestar.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Output that goes elsewhere than to a plain file, or cannot go anywhere. */
@DisabledOnOs(OS.WINDOWS)
class StreamsTest {
    private static final String COUNTER = "programs/faa_counter.lode";

    @TempDir
    Path folder;

    private static Cli export(String format, Path path) {
        return Cli.of("export", COUNTER, "--format", format, "-o", path.toString());
    }

    private Path link(String name, String target) throws IOException {
        return Files.createSymbolicLink(folder.resolve(name), Path.of(target));
    }

    @Test
    void linksAreFollowedEvenToWhatIsMissing() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "old");
        Path twin = Files.createLink(folder.resolve("twin"), file);
        List<Path> links = List.of(link("near", "file"), link("far", "near"), link("dangling", "new/file"));

        assertThat(export("dot", links.get(1)).exit()).isZero();
        assertThat(export("dot", links.get(2)).exit()).isZero();
        assertThat(export("prism", link("models", "elsewhere")).exit()).isZero();

        assertThat(links).allMatch(Files::isSymbolicLink);
        assertThat(file)
                .hasSameTextualContentAs(folder.resolve("new/file"))
                .content()
                .startsWith("digraph");
        assertThat(twin).as("the file was replaced, and not written over").hasContent("old");
        assertThat(folder.resolve("elsewhere/model.tra")).exists();
        assertThat(export("dot", link("loop", "loop")).err()).contains("loop: its symbolic links form a loop");
    }

    @Test
    void aPipeIsWrittenInto() throws Exception {
        Path pipe = folder.resolve("pipe");
        Path copy = folder.resolve("copy");
        new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor();
        Process reader = new ProcessBuilder("cat", pipe.toString())
                .redirectOutput(copy.toFile())
                .start();
        try {
            assertThat(export("dot", pipe).exit()).isZero();
            assertThat(Files.isRegularFile(pipe)).isFalse();
            reader.waitFor();
        } finally {
            reader.destroy();
        }
        assertThat(copy).content().startsWith("digraph").endsWith("}\n");
    }

    @Test
    void anExportToStandardOutputHasItToItself() throws Exception {
        Path log = Files.writeString(folder.resolve("log"), "before\n");
        Process export = Launch.command(List.of(), "export", COUNTER, "--format", "dot", "-o", "/dev/fd/1")
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                .start();

        assertThat(export.waitFor()).isZero();
        assertThat(log).content().startsWith("before\ndigraph").endsWith("}\n");
    }

    @Test
    void aFailedWriteToStandardOutputIsAnError() throws Exception {
        File full = new File("/dev/full");
        assumeTrue(full.exists());
        Process bounds = Launch.command(List.of(), "bounds", COUNTER, "--json")
                .redirectOutput(full)
                .start();

        assertThat(new String(bounds.getErrorStream().readAllBytes(), StandardCharsets.UTF_8))
                .containsOnlyOnce("error: cannot write to standard output: ");
        assertThat(bounds.waitFor()).isEqualTo(2);
    }

    @Test
    void controlCharactersNeverReachTheTerminal() throws IOException {
        String name = "a\033[2J\r\n\177b";
        String good = Files.writeString(folder.resolve(name), "let main () = 1").toString();
        String bad =
                Files.writeString(folder.resolve(name + "c"), "let main () = x").toString();

        for (Cli run : List.of(
                Cli.of("bounds", good),
                Cli.of("run", good),
                Cli.of("bounds", good, "--json"),
                Cli.of("bounds", bad),
                Cli.of("bounds", good + "missing"),
                Cli.of("bounds", good, good),
                export("dot", Path.of(good, "below")))) {
            assertThat(run.out() + run.err()).contains("[2J").doesNotContain("\033", "\r", "\177", "\n\\u007F");
        }
        assertThat(Cli.of("bounds", good, "--json").json().get("file").text()).isEqualTo(good);
    }
}
