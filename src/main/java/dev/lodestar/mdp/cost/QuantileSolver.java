package dev.lodestar.mdp.cost;

import dev.lodestar.Extreme;
import dev.lodestar.Limit;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Costs;
import dev.lodestar.mdp.Enclosure;
import dev.lodestar.mdp.Extremes;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.exact.ExactSolver;
import dev.lodestar.mdp.graph.MaximalEndComponents;
import dev.lodestar.mdp.graph.SccDecomposition;
import dev.lodestar.mdp.solver.Solver;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The least allowance within which a run ends with at least a given probability. It raises the allowance until that is so. */
public final class QuantileSolver {
    private static final double PRECISION = 1e-12;

    /** Where the probability tends to the very level, it may never get there. */
    private static final int LAYERS_AT_THE_LIMIT = 1000;

    private final Layer layer;
    private final Costs weights;
    private final Rational level;
    private final Budget budget;

    /** The cost is the weighted sum of the charges, with no negative weight. The level is above 0, and at most 1. */
    public QuantileSolver(Solver solver, Costs weights, Rational level, Budget budget) {
        this.layer = new Layer(solver, weights, budget);
        this.weights = weights;
        this.level = level;
        this.budget = budget;
    }

    /** The least or the greatest quantile of any scheduler that counts; null if that is infinite. */
    public @Nullable Rational solve(Extreme extreme) {
        Extreme probability = Extremes.opposite(extreme);
        Arithmetic.Exact exact = new Arithmetic.Exact(probability, budget);
        if (level.equals(Rational.ONE)) {
            return almostSurely(new Arithmetic.AlmostSure(exact));
        }
        int margin = extreme == Extreme.MIN ? 1 : leastLimit().compareTo(level);
        if (margin < 0) {
            return null;
        }
        long most = margin == 0 ? LAYERS_AT_THE_LIMIT : Long.MAX_VALUE;
        // Floating point settles all but a near tie.
        Rational found =
                search(new Arithmetic.Rounded(probability, PRECISION, budget), values -> values.first(1), most);
        return found != null ? found : search(exact, values -> new Enclosure(values.get(0), values.get(0)), most);
    }

    /** Null if an enclosure is too wide to compare with the level. */
    private <V> @Nullable Rational search(Arithmetic<V> arithmetic, Function<V, @Nullable Enclosure> first, long most) {
        LayerSequence<V> layers = new LayerSequence<>(layer, arithmetic, state -> Rational.ZERO);
        Iterator<Rational> sums = layer.sums();
        for (long count = 0; count < most; count++) {
            Rational allowance = sums.next();
            Enclosure within = first.apply(layers.next(allowance, state -> Rational.ONE));
            if (within == null || within.compareHi(level) >= 0) {
                return within != null && within.compareLo(level) >= 0 ? allowance : null;
            }
        }
        throw new LimitReached(
                Limit.Kind.UNSUPPORTED,
                "under the worst scheduler the probability tends to exactly " + level
                        + " as the cost grows, and may never get there; ask for a slightly lower quantile");
    }

    /** Once a layer and all that it depends on have the same values, so have all later ones. */
    private @Nullable Rational almostSurely(Arithmetic.AlmostSure arithmetic) {
        LayerSequence<List<Rational>> layers = new LayerSequence<>(layer, arithmetic, state -> Rational.ZERO);
        List<Rational> before = List.of();
        Rational changed = Rational.ZERO;
        for (Iterator<Rational> sums = layer.sums(); ; ) {
            Rational allowance = sums.next();
            List<Rational> values = layers.next(allowance, state -> Rational.ONE);
            if (values.get(0).equals(Rational.ONE)) {
                return allowance;
            } else if (!values.equals(before)) {
                before = values;
                changed = allowance;
            } else if (allowance.subtract(changed).compareTo(Collections.max(layer.amounts)) >= 0) {
                return null;
            }
        }
    }

    /** What the least probability tends to as the allowance grows: that of not reaching a loop in which a scheduler can pay at will. */
    private Rational leastLimit() {
        Mdp process = layer.solver.process().weighted(weights);
        MaximalEndComponents loops = new MaximalEndComponents(process, budget);
        BitSet paying = new BitSet();
        loops.states().filter(state -> loops.payingChoice(state) >= 0).forEach(paying::set);
        if (paying.isEmpty()) {
            return Rational.ONE;
        }
        Mdp cut = process.filter((state, choice) -> !paying.get(state));
        return new ExactSolver(cut, Objective.ofReaching(state -> !paying.get(state)), Extreme.MIN, budget)
                .run(new SccDecomposition(cut, budget))
                .value(0);
    }
}
