package dev.lodestar.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.cli.Cli;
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
            Process driver = cluster.submit(
                    "driver",
                    List.of("cores.max=2", "default.parallelism=2", "scheduler.minRegisteredResourcesRatio=1"),
                    command);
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

    @Test
    void theShardsFollowTheCoresAndAWaitForExecutorsEnds(@TempDir Path folder) throws Exception {
        String[] sample = {"sample", FILES.get(1), "--runs", "98000", "--json"};
        try (Standalone cluster = new Standalone(folder)) {

            List<String> tooLarge = List.of("executor.memory=2g");
            Process single = cluster.submit("single", tooLarge, "sample", FILES.get(1), "--timeout", "1");
            Process sweep =
                    cluster.submit("sweep", tooLarge, "bounds", FILES.get(1), "-p", "each=1..2", "--timeout", "1");
            String message = "the cluster gave no executor, and the time limit of 1 s was reached";
            assertThat(single.waitFor()).as(cluster.log("single")).isEqualTo(3);
            assertThat(cluster.output("single")).contains(message);
            assertThat(cluster.log("single")).contains("warning: the cluster has given no executor");
            assertThat(sweep.waitFor()).as(cluster.log("sweep")).isEqualTo(3);
            assertThat(cluster.log("sweep")).contains("error: " + message);

            assertThat(cluster.submit("driver", List.of(), sample).waitFor())
                    .as(cluster.log("driver"))
                    .isZero();
            // Four for each core; on a busy machine the second executor may be too late to count.
            assertThat(cluster.log("driver")).containsPattern("with (12|24) output partitions");
            assertThat(cluster.output("driver")).isEqualTo(Cli.of(sample).out());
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
