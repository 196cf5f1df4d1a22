package dev.lodestar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class SignalTest {
    /** The JVM treats the signal as it treats Ctrl-C, which it ignores in a job that runs in the background. */
    @Test
    void aSignalDuringAnExportLeavesTheOldFileAlone(@TempDir Path folder) throws Exception {
        Path file = Files.writeString(folder.resolve("model.drn"), "old");
        Launch export = Launch.of(
                List.of(),
                "export",
                "programs/cas_counter.lode",
                "-p",
                "threads=4",
                "--format",
                "drn",
                "-o",
                file.toString());
        while (export.process().isAlive() && folder.toFile().list().length == 1) {
            Thread.sleep(1);
        }
        export.process().destroy();

        assertThat(export.process().waitFor()).isEqualTo(128 + 15);
        assertThat(folder.toFile().list()).containsExactly("model.drn");
        assertThat(file).hasContent("old");
    }
}
