package dev.lodestar.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lodestar.Options;
import dev.lodestar.Program;
import dev.lodestar.Result;
import dev.lodestar.monad.Computation;
import dev.lodestar.monad.Valuation;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.math3.fraction.BigFraction;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.opentest4j.AssertionFailedError;

/** Each assertion must be able to fail, and say why. */
class AssertionsTest {
    private static final Computation<Integer> FREE = Computation.choose(List.of(0, 1));
    private static final Valuation<Integer> COIN = Valuation.uniform(List.of(0, 1));

    private static ProgramAssert program(String main) {
        return LodestarAssertions.assertThat(Program.parse("let main () = " + main));
    }

    private static void assertFails(ThrowingCallable assertion, String... words) {
        assertThatThrownBy(assertion).isInstanceOf(AssertionFailedError.class).hasMessageContainingAll(words);
    }

    @Test
    void onPrograms() {
        program("uniform 0 1")
                .hasExpectation(BigFraction.ONE_HALF)
                .satisfies("safe")
                .refines(FREE)
                .doesNotRefine(Computation.ret(0));

        assertFails(() -> program("choose [1; 2]").hasExpectation(1), "exactly 1", "from 1 to 2");
        assertFails(
                () -> program("choose [0; 1]").refines(Computation.of(COIN)),
                "reaches 1 for the function",
                "at most 1/2");
        assertFails(() -> program("0").doesNotRefine(FREE), "not to refine");
        assertFails(() -> program("0").satisfies(), "no claim");
        assertFails(() -> program("0").satisfies("E(result) > 0"), "is refuted", "is 0");
        assertFails(() -> program("assert (flip 0.5); 1").doesNotRefine(FREE), "no bounds", "flip 0.5 -> false");
        assertFails(() -> program("2 ^ 2 ^ 100").satisfies("safe"), "is unknown");
    }

    @Test
    void onComputationsAndValuations() {
        LodestarAssertions.assertThat(FREE)
                .hasExtrema(x -> x, 0, 1)
                .refines(FREE)
                .doesNotRefine(Computation.of(COIN));
        LodestarAssertions.assertThat(COIN)
                .isCoupledWith(COIN, (x, y) -> x + y == 1)
                .isCoupledWith(FREE, Integer::equals)
                .isNotCoupledWith(COIN, (x, y) -> x < y)
                .isNotCoupledWith(FREE, (x, y) -> x < y)
                .hasExpectation(x -> 2 * x, 1);

        assertFails(
                () -> LodestarAssertions.assertThat(FREE).hasExpectation(x -> x, 0),
                "from 0 to 1",
                "1 is reached by {1: 1}");
        assertFails(
                () -> LodestarAssertions.assertThat(COIN).isCoupledWith(COIN, (x, y) -> x < y), "reaches", "at most");
        assertFails(() -> LodestarAssertions.assertThat(COIN).isNotCoupledWith(FREE, Integer::equals), "(0, 0): 1/2");
        assertFails(() -> LodestarAssertions.assertThat(COIN).hasExpectation(x -> x, 1), "exactly 1/2");
    }

    @Test
    void resultsCanBeTakenApart() {
        Result result = Program.parse("let main () = ({ key = Some 3 }, [true], 1 / 2)")
                .toComputation()
                .support()
                .iterator()
                .next();

        assertThat(result.items().get(0).field("key").constructor()).isEqualTo("Some");
        assertThat(result.items().get(0).field("key").items().get(0).intValue()).isEqualTo(3);
        assertThat(result.items().get(1).items().get(0).booleanValue()).isTrue();
        assertThat(result.items().get(1).matches(List.of(true))).isTrue();
        assertThat(result.items().get(1).matches(List.of(false))).isFalse();
        assertThat(result.items().get(2).fraction()).isEqualTo(BigFraction.ONE_HALF);
        assertThatThrownBy(result.items().get(2)::intValue).hasMessage("the result 1/2 is not an int");
    }

    @Test
    void fractionsNeedNotBeInLowestTerms() {
        BigFraction zero = new BigFraction(0.0);
        Computation<Integer> stuck = Computation.<Integer, Integer>loop(0, (state, again) -> again.apply(state));

        LodestarAssertions.assertThat(stuck.mix(zero, Computation.ret(1)).or(Computation.ret(0)))
                .hasExtrema(x -> x, zero, 1);
        program("0").refines(Computation.ret(zero)).hasExpectation(zero);
    }

    @Test
    void anEqualityIsDecidedExactlyUnderAPrecision() {
        Program third = Program.parse("let main () = if flip (1 / 3) then 1 else 0")
                .with(Options.defaults().withPrecision(1e-6));

        LodestarAssertions.assertThat(third).hasExpectation(BigFraction.ONE_THIRD);
        assertFails(
                () -> LodestarAssertions.assertThat(third).hasExpectation(new BigFraction(1.0 / 3)),
                "it is exactly 1/3");
        assertFails(
                () -> program("while choose [true; false] do tick 1 done").hasBounds("E(cost)", 0, 1), "from 0 to inf");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ref 0", "fun x -> x", "(1, [mutex ()])"})
    void cellsAndFunctionsAreNotComparedAcrossPrograms(String result) {
        Program program = Program.parse("let main () = " + result);
        Computation<Result> one = program.toComputation();
        Computation<Result> two = program.toComputation();

        assertThat(one.or(two).support()).hasSize(2);
        program(result).refines(two, (mine, theirs) -> true);
        for (ThrowingCallable question : List.<ThrowingCallable>of(
                () -> program(result).refines(two), () -> program(result).doesNotRefine(two), () -> one.refines(two))) {
            assertThatThrownBy(question)
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining("give a relation");
        }
    }

    @Test
    void aProgramsTimeoutCoversRefinement() {
        Program program =
                Program.parse("let main () = 0").with(Options.defaults().withTimeout(Duration.ofSeconds(1)));
        Computation<Integer> endless = Computation.loop(0, (count, again) -> {
            LockSupport.parkNanos(1_000_000);
            return again.apply(count + 1);
        });

        assertFails(() -> LodestarAssertions.assertThat(program).refines(endless), "time limit of 1 s");
    }
}
