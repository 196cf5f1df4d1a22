package dev.lodestar.mdp.cost;

import dev.lodestar.Extreme;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Costs;
import dev.lodestar.mdp.Enclosure;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.solver.Solver;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The extremes of a payoff that depends on one cost only up to a cap. It solves a layer for each sum that the cost can have, from
 * the cap down to 0, and so gives the values of {@link CostProduct} without holding all its states.
 */
public final class TailSolver {
    /** With more sums than this, most are likely to be sums that no run has. */
    private static final int MOST_SUMS = 1_000_000;

    /** The payoff of a terminal state, given what the run has paid. */
    public interface Payoff {
        Rational of(int state, Rational paid);
    }

    private final Layer layer;
    private final Rational cap;
    private final Payoff payoff;
    private final List<Rational> sums;
    private final Budget budget;

    private TailSolver(Layer layer, Rational cap, Payoff payoff, List<Rational> sums, Budget budget) {
        this.layer = layer;
        this.cap = cap;
        this.payoff = payoff;
        this.sums = sums;
        this.budget = budget;
    }

    /** Null if there are too many layers. All costs above the cap must have the same payoff. */
    public static @Nullable TailSolver of(Solver solver, String cost, Rational cap, Payoff payoff, Budget budget) {
        Layer layer = new Layer(solver, Costs.of(cost, Rational.ONE), budget);
        Rational greatest = GreatestCost.of(solver, cost, budget);
        Rational last = greatest != null && greatest.compareTo(cap) < 0 ? greatest : cap;
        List<Rational> sums = new ArrayList<>();
        for (Iterator<Rational> all = layer.sums(); all.hasNext(); ) {
            budget.check();
            Rational sum = all.next();
            if (sum.compareTo(last) > 0) {
                break;
            } else if (sums.size() == MOST_SUMS) {
                return null;
            }
            sums.add(sum);
        }
        return new TailSolver(layer, cap, payoff, sums, budget);
    }

    /** As {@link Solver#enclose}. */
    public Enclosure enclose(Extreme direction, double precision) {
        Enclosure rounded = precision == 0
                ? null
                : solve(new Arithmetic.Rounded(direction, precision / (1 + sums.size()), budget))
                        .first(precision);
        if (rounded != null) {
            return rounded;
        }
        Rational value = solve(new Arithmetic.Exact(direction, budget)).get(0);
        return new Enclosure(value, value);
    }

    private <V> V solve(Arithmetic<V> arithmetic) {
        LayerSequence<V> layers = new LayerSequence<>(layer, arithmetic, state -> payoff.of(state, above()));
        V values = layers.beyond;
        for (int index = sums.size() - 1; index >= 0; index--) {
            Rational paid = sums.get(index);
            values = layers.next(cap.subtract(paid), state -> payoff.of(state, paid));
        }
        return values;
    }

    private Rational above() {
        return cap.signum() < 0 ? Rational.ZERO : cap.add(Rational.ONE);
    }
}
