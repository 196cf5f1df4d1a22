package dev.lodestar.testing;

import static dev.lodestar.testing.LodestarAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.lodestar.Effects;
import dev.lodestar.Options;
import dev.lodestar.Program;
import dev.lodestar.ProgramException;
import dev.lodestar.Result;
import dev.lodestar.monad.Computation;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.opentest4j.AssertionFailedError;

/** Lambdas as scenarios and as queries. Each assertion must be able to fail. */
class ScenarioAssertionsTest {
    private static final BigFraction QUARTER = new BigFraction(1, 4);
    private static int touched;

    private record Box(int[] numbers, String name) {}

    private static int racySum() throws InterruptedException {
        int[] total = {0};
        Runnable add = () -> total[0] += Effects.flip(1, 2) ? 1 : 0;
        Thread other = new Thread(add);
        other.start();
        add.run();
        other.join();
        return total[0];
    }

    @Test
    void queriesCanBeLambdas() {
        ProgramAssert sum = assertThat(Program.of(ScenarioAssertionsTest::racySum)
                .with(Options.defaults().withPrecision(1e-3)));
        sum.hasProbabilityBounds(result -> result.intValue() == 2, 0, QUARTER)
                .hasExpectationBounds(Result::fraction, QUARTER, 1)
                .hasProbability(result -> result.intValue() < 3, 1)
                .hasExpectation(result -> 7, 7)
                .doesNotRefine(Computation.uniform(List.of(0, 1, 1, 2)));
        assertThatThrownBy(() -> sum.hasProbability(result -> result.intValue() == 2, QUARTER))
                .hasMessageContaining("ScenarioAssertionsTest.racySum to be exactly 1/4, but it is from 0 to 1/4");
        assertThatThrownBy(() -> sum.hasExpectation(Result::intValue, 1)).hasMessageContaining("from 1/4 to 1");
    }

    @Test
    void aFaultFailsWithItsStackTrace() {
        assertThatThrownBy(() ->
                        assertThat(Program.of(() -> 1 / Effects.choose(2))).hasProbability(result -> true, 1))
                .isInstanceOf(AssertionFailedError.class)
                .hasMessageContainingAll("ArithmeticException: / by zero", "(ScenarioAssertionsTest.java:");
    }

    @Test
    void whatALambdaCapturesIsCopiedAndTheHostIsUntouched() {
        int[] numbers = {1, 2};
        Box box = new Box(numbers, "abc");
        TimeUnit unit = TimeUnit.MINUTES;
        assertThat(Program.of(() -> {
                    numbers[0] += ++touched;
                    Effects.tick(1, 2);
                    return unit.toSeconds(box.numbers[0]) + box.name.length();
                }))
                .hasExpectation(123)
                .hasBounds("E(cost)", BigFraction.ONE_HALF, BigFraction.ONE_HALF)
                .refines(Computation.ret(123));
        assertEquals(List.of(1, 0), List.of(numbers[0], touched));

        List<Integer> list = new ArrayList<>();
        assertThatThrownBy(() -> Program.of(list::size).bounds())
                .isInstanceOf(ProgramException.class)
                .hasMessageContaining("java.util.ArrayList");
    }

    @Test
    void effectsRunOnAPlainJvm() {
        Effects.tick(3);
        assertEquals(
                List.of(true, false, "a"),
                List.of(Effects.flip(2, 2), Effects.flip(0, 5), Effects.choose(List.of("a"))));
        assertThatThrownBy(() -> Effects.flip(3, 2)).isInstanceOf(IllegalArgumentException.class);
    }
}
