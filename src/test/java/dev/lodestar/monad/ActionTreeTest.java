package dev.lodestar.monad;

import static dev.lodestar.monad.ActionTree.act;
import static dev.lodestar.monad.ActionTree.choose;
import static dev.lodestar.monad.ActionTree.flip;
import static dev.lodestar.monad.ActionTree.loop;
import static dev.lodestar.monad.ActionTree.par;
import static dev.lodestar.monad.ActionTree.ref;
import static dev.lodestar.monad.ActionTree.ret;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lodestar.Program;
import dev.lodestar.Range;
import dev.lodestar.Result;
import dev.lodestar.testing.LodestarAssertions;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ActionTreeTest {
    private static final BigFraction HALF = BigFraction.ONE_HALF;

    private static ActionTree<Integer> faaIncrement(Ref<Integer> counter, int cap) {
        return counter.read()
                .map(seen -> Math.min(seen, cap))
                .bind(k -> flip(new BigFraction(1, k + 1))
                        .bind(heads ->
                                heads ? counter.update(old -> old + k + 1).then(ret(0)) : ret(0)));
    }

    private static ActionTree<Integer> casIncrement(Ref<Integer> counter, int bits) {
        ActionTree<Integer> lowZeros = loop(
                0,
                (zeros, again) -> zeros == bits
                        ? ret(zeros)
                        : flip(HALF).bind(heads -> heads ? again.apply(zeros + 1) : ret(zeros)));
        return lowZeros.bind(drawn -> loop(
                drawn,
                (zeros, again) -> counter.read()
                        .bind(k -> k > zeros
                                ? ret(0)
                                : counter.compareAndSet(k, k + 1).bind(won -> won ? ret(0) : again.apply(zeros)))));
    }

    private static ActionTree<Integer> counter(
            int threads, int each, Function<Ref<Integer>, ActionTree<Integer>> increment) {
        return ref(0).bind(counter -> {
            ActionTree<Integer> thread = loop(
                    each,
                    (left, again) ->
                            left == 0 ? ret(0) : increment.apply(counter).then(again.apply(left - 1)));
            return par(Collections.nCopies(threads, thread)).then(counter.read());
        });
    }

    @ParameterizedTest
    @CsvSource({"2, 2", "3, 1", "2, 3"})
    void bothCountersHaveTheFractionsOfTheirTwins(int threads, int each) {
        Map<String, ActionTree<Integer>> twins = Map.of(
                "faa", counter(threads, each, cell -> faaIncrement(cell, 3)),
                "cas", counter(threads, each, cell -> casIncrement(cell, 4)).map(k -> (1 << k) - 1));
        twins.forEach((name, tree) -> {
            Program twin = Program.load(Path.of("programs/" + name + "_counter.lode"))
                    .withParam("threads", threads)
                    .withParam("each", each);
            Range mean = twin.range("E(result)");
            Range square = twin.range("E(result * result)");
            LodestarAssertions.assertThat(tree)
                    .hasExtrema(
                            n -> n,
                            mean.min().exact().orElseThrow(),
                            mean.max().exact().orElseThrow())
                    .hasExtrema(
                            n -> n * n,
                            square.min().exact().orElseThrow(),
                            square.max().exact().orElseThrow());
        });
    }

    @Test
    void aTreeAndItsTwinRefineEachOther() {
        ActionTree<Integer> tree = counter(2, 2, cell -> faaIncrement(cell, 3));
        Program twin = Program.load(Path.of("programs/faa_counter.lode"));
        LodestarAssertions.assertThat(twin).refines(tree.toComputation());
        LodestarAssertions.assertThat(tree).refines(twin.toComputation().map(Result::intValue));
        LodestarAssertions.assertThat(
                        counter(2, 2, cell -> casIncrement(cell, 4)).map(k -> (1 << k) - 1))
                .doesNotRefine(tree.toComputation());
    }

    /** Six threads of three steps have more than 10^11 interleavings. */
    @Test
    void interleavingsMerge() {
        AtomicInteger steps = new AtomicInteger();
        ActionTree<Integer> tree =
                counter(6, 3, cell -> cell.update(old -> old + Integer.signum(steps.incrementAndGet())));
        assertThat(tree.toComputation().support()).containsExactly(18);
        assertThat(steps.get()).isEqualTo(6 * 3 * 1024); // Each thread's steps, in each state of the five others.
    }

    @Test
    void aSpinLockIsFiniteAndExcludes() {
        ActionTree<Integer> tree = ref(false)
                .bind(busy -> counter(
                        3,
                        1,
                        cell -> ActionTree.<Boolean, Boolean>loop(
                                        true,
                                        (any, again) -> busy.compareAndSet(false, true)
                                                .bind(won -> won ? ret(true) : again.apply(any)))
                                .then(cell.read())
                                .bind(seen -> cell.write(seen + 1))
                                .bind(written -> busy.write(false).then(ret(0)))));
        LodestarAssertions.assertThat(tree).hasExpectation(n -> n, 3);
    }

    @Test
    void theSchedulerSeesCoinsBeforeItChooses() {
        LodestarAssertions.assertThat(par(flip(HALF), choose(List.of(true, false))))
                .hasExtrema(both -> both.first().equals(both.second()) ? 1 : 0, 0, 1);
        LodestarAssertions.assertThat(
                        choose(List.of(true, false)).bind(guess -> flip(HALF).map(guess::equals)))
                .hasExpectation(right -> right ? 1 : 0, HALF);
    }

    @Test
    void equalThreadsGetCellsOfTheirOwn() {
        ActionTree<Integer> own = ref(0).bind(cell -> cell.update(n -> n + 1).then(cell.read()));
        assertThat(par(own, own).then(par(own, own)).toComputation().support()).containsExactly(new Pair<>(1, 1));
        assertThat(par(List.<ActionTree<Integer>>of()).toComputation().support())
                .containsExactly(List.of());
    }

    @Test
    void aLoopWithoutAStepDoesNotCount() {
        ActionTree<Integer> stuck = loop(0, (state, again) -> again.apply(1 - state));
        LodestarAssertions.assertThat(choose(List.of(true, false)).bind(ends -> ends ? ret(7) : stuck))
                .hasExpectation(n -> n, 7);
    }

    @Test
    void touchingACellOutsideTheFootprintIsAFault() {
        ActionTree<Integer> tree = ref(0).bind(a -> ref(0).bind(b -> par(
                        a.write(1), act(Set.of(a), heap -> heap.get(a) == 1 ? heap.get(b) : 0))
                .map(Pair::second)));
        assertThatThrownBy(() -> tree.toComputation().support())
                .isInstanceOf(FootprintException.class)
                .hasMessage("an action reads cell 2, outside its footprint [cell 1]");
        assertThatThrownBy(() -> LodestarAssertions.assertThat(tree).hasExpectation(n -> n, 0))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("outside its footprint");
    }

    @Test
    void deeplyNestedParsTakeNoStack() {
        ActionTree<Integer> nested = ref(0).bind(cell -> cell.write(1));
        for (int depth = 0; depth < 5000; depth++) {
            nested = par(nested, ret(1)).map(both -> both.first() + both.second());
        }

        assertThat(nested.toComputation().support()).containsExactly(5001);
    }

    @Test
    void aCellOfAnotherRunIsRefused() {
        Ref<Integer> foreign = ref(1).toComputation().support().iterator().next();

        assertThatThrownBy(() -> ref(2).then(foreign.read()).toComputation().support())
                .hasMessage("cell 1 belongs to another run");
        assertThatThrownBy(() -> ref(1).toComputation().refines(ref(2).toComputation()))
                .hasMessageContaining("give a relation");
    }

    @Test
    void aTimeoutEndsALoopWithoutAStep() {
        ActionTree<Integer> counting = loop(0, (count, again) -> again.apply(count + 1));

        assertThatThrownBy(() -> counting.toComputation()
                        .withTimeout(Duration.ofMillis(20))
                        .support())
                .hasMessageContaining("time limit");
    }

    @Test
    void aCellInsideARecordIsNotComparedAcrossRuns() {
        record Box(Optional<Object> content) {}
        ActionTree<Box> boxed = ActionTree.ref(0).map(cell -> new Box(Optional.of(cell)));
        assertThatThrownBy(() -> boxed.toComputation().refines(boxed.toComputation()))
                .hasMessageContaining("give a relation");
        assertThatThrownBy(() -> boxed.toComputation().isEquivalentTo(boxed.toComputation()))
                .hasMessageContaining("give a relation");
    }
}
