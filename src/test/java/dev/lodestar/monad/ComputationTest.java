package dev.lodestar.monad;

import static dev.lodestar.monad.Computation.flip;
import static dev.lodestar.monad.Computation.loop;
import static dev.lodestar.monad.Computation.ret;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lodestar.PaperModels;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class ComputationTest {
    private static final BigFraction HALF = BigFraction.ONE_HALF;

    /** Tosses until heads, and gives the parity of the tails. */
    private static final Computation<Integer> PARITY =
            loop(0, (tails, again) -> flip(HALF).bind(heads -> heads ? ret(tails) : again.apply(1 - tails)));

    @Test
    void aCycleIsSolvedExactly() {
        assertThat(PARITY.maximum(x -> x).distribution())
                .isEqualTo(Map.of(0, BigFraction.TWO_THIRDS, 1, BigFraction.ONE_THIRD));
        assertThat(PARITY.bind(x -> PARITY.map(y -> x + y)).minimum(x -> x).value())
                .isEqualTo(BigFraction.TWO_THIRDS);
        assertThat(PARITY.refines(ret(1).mix(BigFraction.ONE_THIRD, ret(0))).holds())
                .isTrue();
        assertThat(PARITY.refines(ret(1).mix(HALF, ret(0))).holds()).isFalse();
    }

    @Test
    void setsOfACyclicComputationAreRefused() {
        assertThatThrownBy(PARITY::members).hasMessageContaining("`members` needs a computation without cycles");
        assertThatThrownBy(() -> ret(0).isSubsetOf(PARITY)).hasMessageContaining("without cycles");
        assertThatThrownBy(() -> PARITY.isEquivalentTo(PARITY)).hasMessageContaining("`isEquivalentTo`");
    }

    @Test
    void onlyResolutionsThatEndCount() {
        Computation<Integer> never = loop(0, (state, again) -> again.apply(state));

        assertThat(ret(9).mix(HALF, never).or(ret(-1)).support()).containsExactly(-1);
        assertThat(never.or(ret(-1)).maximum(x -> x).value()).isEqualTo(BigFraction.MINUS_ONE);
        assertThatThrownBy(() -> never.minimum(x -> x)).hasMessageContaining("no resolution");
    }

    @Test
    void depthTakesNoStack() {
        Computation<Integer> nested = ret(0);
        Computation<Integer> options = ret(0);
        for (int step = 0; step < 100_000; step++) {
            nested = nested.map(x -> x + 1);
            options = options.or(ret(step % 3));
        }
        Computation<Integer> counted =
                loop(0, (count, again) -> count == 100_000 ? ret(count) : again.apply(count + 1));

        assertThat(nested.isEquivalentTo(counted)).isTrue();
        assertThat(options.members()).hasSize(3);
    }

    @Test
    void sharedTermsAreUnfoldedOnceAndMembersLazily() {
        Computation<Integer> doubled = ret(0).or(ret(1));
        for (int step = 0; step < 200; step++) {
            doubled = doubled.mix(HALF, doubled);
        }
        Computation<Integer> wide =
                Computation.uniform(IntStream.range(0, 100).boxed().toList()).bind(x -> ret(x).or(ret(-x - 1)));

        assertThat(doubled.maximum(x -> x).value()).isEqualTo(BigFraction.ONE);
        assertThat(wide.members().limit(5).toList()).hasSize(5).doesNotHaveDuplicates();
    }

    @Test
    void inexactOrImpossibleNumbersAreRefused() {
        assertThatThrownBy(() -> flip(0.1)).hasMessageContaining("not exact");
        assertThatThrownBy(() -> flip(2)).hasMessageContaining("not between 0 and 1");
        assertThatThrownBy(() -> Computation.choose(List.of())).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> Valuation.weighted(Map.of("a", 2, "b", -1)))
                .isInstanceOf(IllegalArgumentException.class);
        assertThat(Valuation.weighted(Map.of("a", new BigDecimal("0.1"), "b", 0))
                        .indices())
                .containsExactly(new Pair<>("a", BigFraction.ONE));
    }

    @Test
    void everyQuestionHasTheTimeout() {
        Computation<Integer> endless = Computation.<Integer, Integer>loop(0, (count, again) -> again.apply(count + 1))
                .withTimeout(Duration.ofMillis(20))
                .map(x -> x)
                .or(ret(0));
        Computation<Integer> unfolded = ret(0).or(ret(1));
        assertThat(unfolded.support()).hasSize(2);

        for (ThrowingCallable question : List.<ThrowingCallable>of(
                endless::support,
                endless::members,
                () -> endless.minimum(x -> x),
                () -> ret(0).refines(endless),
                () -> ret(0).isSubsetOf(endless),
                () -> ret(0).isEquivalentTo(endless),
                () -> Coupling.find(Valuation.ret(0), endless, Integer::equals),
                () -> unfolded.withTimeout(Duration.ofNanos(1)).maximum(x -> x))) {
            assertThatThrownBy(question).isInstanceOf(UndecidedException.class).hasMessageContaining("time limit");
        }
    }

    /** There are far too many members to list. */
    @Test
    void inclusionIsSeenFromTheShapes() {
        assertThat(PaperModels.approxN(4, 3).isEquivalentTo(PaperModels.approxN(4, 3)))
                .isTrue();
        assertThat(PaperModels.approxN(5, 2).isSubsetOf(PaperModels.approxN(5, 3)))
                .isTrue();
        assertThat(PaperModels.approxN(5, 3).isSubsetOf(PaperModels.approxN(5, 2)))
                .isFalse();
    }
}
