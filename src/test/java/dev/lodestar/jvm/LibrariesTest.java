package dev.lodestar.jvm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.cli.Cli;
import dev.lodestar.cli.Node;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Classes of other people's libraries, as they are published. */
class LibrariesTest {
    private static final String FILE = "src/test/resources/cases/java/Others.java";
    private static final String JARS = Libraries.classPath(List.of(
            "metrics-core:4.0.5",
            "datasketches-java:4.2.0",
            "datasketches-memory:2.2.0",
            "resilience4j-core:2.2.0",
            "grpc-core:1.62.2",
            "grpc-api:1.62.2",
            "guava:33.2.1-jre",
            "failureaccess:1.0.2",
            "brave:6.0.3",
            "ribbon-loadbalancer:2.7.18",
            "ribbon-core:2.7.18",
            "slf4j-api:1.7.36",
            "caffeine:3.1.8",
            "jctools-core:4.0.5"));

    /** The values are worked out from each class's source. Where it draws doubles, they are right to within 2^-50. */
    @ParameterizedTest
    @CsvSource({
        "brave, 0, 1, 50",
        "sketch, 64, 81, 144",
        "grpc, 1, 4, 4",
        "resilience, 9, 57, 121",
        "ribbon, 1, 3, 4",
        "guava, 1, 1, 2",
        "jctools, 1, 3, 4",
        "caffeine, 1, 1, 1"
    })
    void itHasItsBounds(String entry, double least, double greatest, double denominator) {
        Node query = Cli.of("bounds", FILE, "--class-path", JARS, "--entry", entry, "-q", "P(result)", "--json")
                .json()
                .get("queries")
                .get(0);
        assertThat(Double.parseDouble(query.get("min").get("lo").text()))
                .isCloseTo(least / denominator, Offset.offset(1e-8));
        assertThat(Double.parseDouble(query.get("max").get("hi").text()))
                .isCloseTo(greatest / denominator, Offset.offset(1e-8));
    }

    @Test
    void samplingFindsWhatTheDecayingReservoirCanThrow() {
        String[] scenario = {FILE, "--class-path", JARS, "--entry", "decaying", "-p", "threads=3"};
        Node found = Cli.of(command("sample", scenario, "--json")).json();
        assertThat(found.get("fault").get("message").text())
                .startsWith("java.util.NoSuchElementException")
                .contains("ExponentiallyDecayingReservoir.update");
        assertThat(Cli.of(command(
                                "run",
                                scenario,
                                "--seed=" + found.get("fault_seed").text()))
                        .out())
                .contains("NoSuchElementException");

        Cli bounds = Cli.of(command("bounds", scenario));
        assertThat(bounds.exit()).isEqualTo(3);
        assertThat(bounds.out()).contains("drawn at ExponentiallyDecayingReservoir.java:99", "`sample`");
    }

    /** That version has a generator of its own, which takes its seed from {@code Random()}. */
    @Test
    void theOldUniformReservoirGetsNoFixedSeed() {
        String[] scenario = {
            "src/test/resources/cases/java/Reservoir.java",
            "--class-path",
            Libraries.classPath(List.of("metrics-core:3.1.2")),
            "-p",
            "threads=1",
            "-q",
            "P(result = 1)"
        };
        Cli bounds = Cli.of(command("bounds", scenario));
        assertThat(bounds.exit()).isEqualTo(3);
        assertThat(bounds.out()).contains("the seed that Random() has given", "`sample`");

        Node estimate = Cli.of(command("sample", scenario, "--runs=400", "--json"))
                .json()
                .get("estimates")
                .get(0);
        assertThat(Double.parseDouble(estimate.get("mean").text())).isCloseTo(0.5, Offset.offset(0.1));
    }

    private static String[] command(String name, String[] scenario, String... more) {
        return Stream.of(new String[] {name}, scenario, more)
                .flatMap(Stream::of)
                .toArray(String[]::new);
    }
}
