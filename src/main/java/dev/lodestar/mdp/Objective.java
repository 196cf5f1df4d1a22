package dev.lodestar.mdp;

import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/** The value of a run: the payoff of its terminal state, plus its cost if that is counted. */
public record Objective(IntFunction<Rational> payoff, boolean countsCost) {
    public static Objective ofPayoff(IntFunction<Rational> payoff) {
        return new Objective(payoff, false);
    }

    /** Its expectation is the probability of ending in one of the given terminal states. */
    public static Objective ofReaching(IntPredicate goal) {
        return ofPayoff(state -> goal.test(state) ? Rational.ONE : Rational.ZERO);
    }

    /** The cost of the run's choices, on top of a cost that was paid before it started. */
    public static Objective ofCost(Rational initial) {
        return new Objective(terminal -> initial, true);
    }

    public boolean pays(Distribution distribution) {
        return countsCost && !distribution.cost().isZero();
    }
}
