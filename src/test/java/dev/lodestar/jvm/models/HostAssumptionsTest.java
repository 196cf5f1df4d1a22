package dev.lodestar.jvm.models;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestar.Assumption;
import dev.lodestar.Exploration;
import dev.lodestar.Options;
import dev.lodestar.Program;
import dev.lodestar.Termination;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The models of reflection and of the machine list an assumption where it is reached, and nowhere else. */
class HostAssumptionsTest {
    private static final Program PROGRAM = Program.load(Path.of("src/test/resources/clients/Assuming.java"))
            .with(Options.defaults().withTimeout(Duration.ofMinutes(1)));

    /** Those about threads have tests of their own. */
    private static final Set<String> OF_THREADS = Set.of("threads-left-running", "sequential-consistency");

    @ParameterizedTest
    @CsvSource({
        "PROCESSORS, two-processors",
        "HOOK, no-shutdown-hooks",
        "WEAK, no-garbage-collection",
        "WEAK_MAP, no-garbage-collection",
        "FINALIZER, no-garbage-collection",
        "TRACE, empty-stack-traces",
        "PRINTED_TRACE, empty-stack-traces",
        "NULL_MESSAGE, exception-messages",
        "WRAPPED_MESSAGE, exception-messages",
        "WRAPPED_ONLY,",
        "SAME_MESSAGE,",
        "PROPERTY, fixed-environment",
        "OWN_PROPERTY,",
        "ENVIRONMENT, fixed-environment",
        "LOCALE, fixed-environment",
        "ZONE, fixed-environment",
        "LEVEL, no-output",
        "PRINTED_OBJECT, no-output",
        "BAD_FORMAT, no-output",
        "PRINTED_TEXT,",
        "LOGARITHM, strict-math",
        "EXACT_MATH,",
        "CLOSED_PACKAGE, no-access-checks",
        "METHODS, member-order",
        "ONE_METHOD,",
        "INTERN, string-identity",
        "LITERAL,",
        "PLAIN,"
    })
    void itListsWhatIsReached(String which, String expected) {
        Exploration exploration = explore(which);
        assertThat(exploration.outcome()).isInstanceOf(Termination.class);
        assertThat(exploration.assumes().stream().map(Assumption::name).filter(name -> !OF_THREADS.contains(name)))
                .containsExactlyElementsOf(Stream.ofNullable(expected).toList());
    }

    @ParameterizedTest
    @CsvSource({"FILE, FileInputStream", "LOOPBACK, InetAddress", "RESOURCE, getResource", "MODELLED_FIELD, Random.seed"
    })
    void itRefusesWhatWouldReachTheHostOrLookIntoAModel(String which, String named) {
        assertThat(explore(which).outcome().toString()).contains(named, "not modelled");
    }

    private static Exploration explore(String which) {
        return PROGRAM.withParam("chosen", which).bounds("P(result)").exploration();
    }
}
