package example;

import static dev.lodestar.testing.LodestarAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.lodestar.Program;
import dev.lodestar.monad.Computation;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class CounterTest {
    private final Program counter = Program.load(Path.of("src/test/resources/counter.lode"));

    @Test
    void itIsUnbiasedUnderEveryScheduler() {
        assertThat(counter.withParam("threads", 5)).hasExpectation(5);
    }

    @Test
    void itBehavesAsTwoCoinsDo() {
        assertThat(counter).refines(Computation.uniform(List.of(0, 2, 2, 4)));
    }

    @Test
    void aPlainStoreLosesEvents() {
        Program racy = counter.withParam("racy", "true");

        assertThat(racy).hasBounds("E(result)", new BigFraction(3, 2), 2);
        assertThrows(AssertionError.class, () -> assertThat(racy).hasExpectation(2));
    }
}
