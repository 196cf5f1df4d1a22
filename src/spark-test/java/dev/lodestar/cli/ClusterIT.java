package dev.lodestar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The jar under spark-submit, on a standalone cluster. */
@Timeout(value = 10, unit = TimeUnit.MINUTES)
class ClusterIT {
    private static final List<String> FILES =
            List.of("programs/faa_counter.lode", "programs/cas_counter.lode", "programs/skip_list.lode");

    /** One application does the three files twice, since starting it takes as long as they do. */
    @Test
    void theFractionsAreTheLocalOnesEvenIfAnExecutorIsKilled(@TempDir Path folder) throws Exception {
        String[] command = Stream.of(List.of("check", "--json", "-c", "E(result) > 0"), FILES, FILES)
                .flatMap(List::stream)
                .toArray(String[]::new);
        Cli local = Cli.of(command);
        assertThat(local.out()).contains("399/128", "163/32", "79/16");

        try (Standalone cluster = new Standalone(folder)) {
            Process driver = cluster.submit("driver", command);
            while (driver.isAlive() && cluster.output("driver").lines().count() < FILES.size()) {
                Thread.sleep(20);
            }
            // Past the next checkpoint, so that the lost layers come back from there and from their lineage.
            long checkpoints = count(cluster, "Done checkpointing");
            awaitMore(cluster, driver, "Done checkpointing", checkpoints + 1);
            awaitMore(cluster, driver, "Got job", count(cluster, "Got job") + 3);
            assertThat(cluster.log("driver")).doesNotContain("Lost executor");
            assertThat(cluster.executors()).hasSize(2);
            cluster.executors().get(0).destroyForcibly();

            assertThat(driver.waitFor()).as(cluster.log("driver")).isZero();
            assertThat(cluster.log("driver")).contains("Lost executor");
            assertThat(cluster.output("driver")).isEqualTo(local.out());
            assertThat(folder.resolve("checkpoints")).isEmptyDirectory();
        }
    }

    private static long count(Standalone cluster, String text) throws IOException {
        return cluster.log("driver").lines().filter(line -> line.contains(text)).count();
    }

    private static void awaitMore(Standalone cluster, Process driver, String text, long wanted) throws Exception {
        while (count(cluster, text) < wanted) {
            assertThat(driver.isAlive()).as(cluster.log("driver")).isTrue();
            Thread.sleep(50);
        }
    }
}
