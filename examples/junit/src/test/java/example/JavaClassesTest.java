package example;

import static dev.lodestar.testing.LodestarAssertions.assertThat;

import com.codahale.metrics.UniformReservoir;
import dev.lodestar.Program;
import dev.lodestar.monad.Computation;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class JavaClassesTest {
    private static void inParallel(Runnable first, Runnable second) throws InterruptedException {
        Thread other = new Thread(first);
        other.start();
        second.run();
        other.join();
    }

    @Test
    void ourCounterIsUnbiasedUnderEveryScheduler() {
        assertThat(Program.of(() -> {
                    SampledCounter counter = new SampledCounter();
                    inParallel(counter::increment, counter::increment);
                    return counter.estimate();
                }))
                .hasExpectation(2)
                .hasProbability(result -> result.intValue() == 0, new BigFraction(1, 4))
                .refines(Computation.uniform(List.of(0, 2, 2, 4)));
    }

    /** Each of three values should be kept with probability 1/3. */
    @Test
    void aSchedulerCanBiasTheReservoirOfALibrary() {
        assertThat(Program.of(() -> {
                    UniformReservoir reservoir = new UniformReservoir(1);
                    reservoir.update(9);
                    inParallel(() -> reservoir.update(1), () -> reservoir.update(2));
                    return reservoir.getSnapshot().getValues()[0];
                }))
                .hasProbabilityBounds(result -> result.intValue() == 1, new BigFraction(1, 6), new BigFraction(1, 2));
    }
}
