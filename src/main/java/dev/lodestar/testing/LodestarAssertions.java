package dev.lodestar.testing;

import dev.lodestar.Program;
import dev.lodestar.monad.ActionTree;
import dev.lodestar.monad.Computation;
import dev.lodestar.monad.Valuation;

/**
 * Where assertions start.
 *
 * <pre>{@code
 * assertThat(Program.load(path)).hasExpectation(4).refines(approxN(4));
 * }</pre>
 *
 * <p>A question that stays open at a limit fails an assertion and its negation alike.
 */
public final class LodestarAssertions {
    private LodestarAssertions() {}

    /** Assertions that hold under every scheduler. */
    public static ProgramAssert assertThat(Program program) {
        return new ProgramAssert(program);
    }

    /** Assertions that hold however the choices are resolved. */
    public static <T> ComputationAssert<T> assertThat(Computation<T> computation) {
        return new ComputationAssert<>(computation, "the computation");
    }

    /** Assertions that hold under every scheduler of the tree. */
    public static <T> ComputationAssert<T> assertThat(ActionTree<T> tree) {
        return new ComputationAssert<>(tree.toComputation(), "the action tree");
    }

    /** Assertions on one valuation. */
    public static <T> ValuationAssert<T> assertThat(Valuation<T> valuation) {
        return new ValuationAssert<>(valuation);
    }
}
