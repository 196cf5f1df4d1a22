package dev.lodestar.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.cli.Cli;
import dev.lodestar.jvm.Libraries;
import dev.lodestar.query.CombinationsTest;
import dev.lodestar.query.Feature;
import dev.lodestar.query.Setting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Commands with a local master, against the same without Spark. */
class LocalSparkIT {
    private static final String CAS = "programs/cas_counter.lode";

    @TempDir
    Path folder;

    @BeforeAll
    static void useFewShards() {
        System.setProperty("spark.default.parallelism", "2");
    }

    private static Cli onSpark(String... arguments) {
        return Cli.of(Stream.concat(Stream.of(arguments), Stream.of("--spark", "local[2]"))
                .toArray(String[]::new));
    }

    private static Cli assertSame(String... arguments) {
        Cli spread = onSpark(arguments);
        assertThat(spread).isEqualTo(Cli.of(arguments));
        return spread;
    }

    @ParameterizedTest
    @MethodSource("dev.lodestar.query.CombinationsTest#clusterCells")
    void aCellOfTheTableIsAnsweredOrRefusedByName(Feature feature, Setting setting, Setting frontEnd) {
        CombinationsTest.walk(feature, setting, frontEnd, folder);
    }

    private String file(String text) throws IOException {
        return Files.writeString(folder.resolve("p.lode"), text).toString();
    }

    @Test
    void aSweepPrintsTheSameWithItsModelsAndItsMistakes() {
        assertThat(assertSame("check", "programs/faa_counter.lode", CAS, "-p", "each=1..2")
                        .out())
                .contains("refines");
        assertThat(assertSame("bounds", CAS, "--json", "-p", "each=1..3", "-q", "E(1 / (2 - each))")
                        .exit())
                .isEqualTo(2);
    }

    @Test
    void samplesAreTheSameForTheSameSeed() throws IOException {
        String risky = file("let main () = let n = uniform 0 5000 in assert (n > 0); tick (n / 7); n / 3");
        assertThat(assertSame(
                                "sample",
                                risky,
                                "--runs",
                                "30000",
                                "--seed",
                                "7",
                                "--json",
                                "-q",
                                "E(result)",
                                "-q",
                                "E(cost)")
                        .out())
                .contains("fault_seed");
        assertSame("sample", CAS, "--runs", "9000", "--scheduler", "max", "--json");
    }

    @Test
    void aJavaScenarioTakesItsClassPathAlong() {
        String scenario = "src/test/resources/cases/java/Reservoir.java";
        String jars = Libraries.classPath(List.of("metrics-core:4.2.40"));
        assertThat(assertSame("bounds", scenario, "--class-path", jars, "-p", "threads=1..2", "-q", "P(result = 1)")
                        .out())
                .contains("1/6");
        assertThat(assertSame("sample", scenario, "--class-path", jars, "-p", "threads=2", "--runs", "9000")
                        .exit())
                .isZero();
        assertThat(onSpark("bounds", scenario, "--class-path", jars, "-p", "threads=2")
                        .out())
                .contains("run it without --spark");
    }

    @Test
    void aScenariosOptionsGoOutAndItsAssumptionsComeBack() {
        String clocked = "src/test/resources/answers/Clocked.java";
        assertThat(assertSame("sample", clocked, "-p", "n=2", "--runs", "10").out())
                .contains("virtual-clock");
        assertThat(assertSame("bounds", clocked, "-p", "n=1..2").out()).contains("virtual-clock");
        String jdk = "src/test/resources/cases/java/Jdk.java";
        assertThat(assertSame("sample", jdk, "--entry", "lostNotification", "--join-all")
                        .exit())
                .isEqualTo(1);
    }

    @Test
    void theDriverGetsSumsAndNoValues() throws IOException {
        String wide = file("let main () = 1 / uniform (10 ^ 9) (10 ^ 10)");
        System.setProperty("spark.driver.maxResultSize", "50k");
        try {
            assertThat(assertSame("sample", wide, "--runs", "140000", "--json").exit())
                    .isZero();
        } finally {
            System.clearProperty("spark.driver.maxResultSize");
        }
    }

    @Test
    void noThreadKeepsTheJvmAlive() throws InterruptedException {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        assertThat(onSpark("sample", CAS).exit()).isZero();
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (!thread.isDaemon() && !before.contains(thread)) {
                thread.join(30_000);
                assertThat(thread.isAlive()).as(thread.getName()).isFalse();
            }
        }
    }

    @Test
    void aFaultHasItsProbabilityAndItsRun() throws IOException {
        String racy = file("let main () = let x = ref 0 in ignore ((x := uniform 0 2) ||| assert (!x < 2))");
        assertThat(assertSame("check", racy, "-c", "safe", "-c", "not terminates", "-c", "E(0) = 0")
                        .out())
                .contains("1/3");
    }

    @Test
    void aTypedProgramTakesOneOrder() throws IOException {
        String typed = file("let main () = let (a, b) = uniform 0 1 ||| uniform 0 2 in tick a; a + b");
        assertThat(assertSame("bounds", typed, "-q", "E(result)", "-q", "E(cost)")
                        .out())
                .contains("one order");
    }

    @Test
    void whatItCannotDoIsNamed() throws IOException {
        Cli cyclic = onSpark(
                "check", file("let main () = while flip 0.5 do () done; 1"), "-c", "E(result) = 1", "-c", "race_free");
        assertThat(cyclic.exit()).isEqualTo(3);
        assertThat(cyclic.out())
                .contains("the model has a cycle", "run this claim without --spark")
                .doesNotContain("holds");
        assertThat(onSpark("bounds", CAS, "--max-states", "20").out()).contains("the limit of 20 states");
        assertThat(onSpark("bounds", file("let main () = true")).err()).contains("expected a number, but found true");
        assertThat(Cli.of("bounds", CAS, "--spark", "nowhere").err())
                .startsWith("error: cannot start Spark at nowhere")
                .hasLineCount(1);
    }
}
