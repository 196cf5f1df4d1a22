package dev.lodestar.mdp.oblivious;

import static java.util.Objects.requireNonNull;

import dev.lodestar.Limit;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Distribution;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.exact.ExpectedVisits;
import dev.lodestar.mdp.graph.Component;
import dev.lodestar.mdp.graph.SccDecomposition;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Where the steps that take no turn lead from each state, and what they cost on the way. They are the choices without an action. */
final class FreeSteps implements SccDecomposition.Visitor {
    record Outcome(Masses masses, Rational cost) {}

    private final Mdp free;
    private final Budget budget;
    private final @Nullable Outcome[] outcomes;

    /** A state with a free step must have no other choice. */
    FreeSteps(Mdp mdp, Budget budget) {
        this.free = mdp.filter((state, choice) -> mdp.distribution(choice).action() == 0);
        this.budget = budget;
        this.outcomes = new Outcome[mdp.size()];
        new SccDecomposition(free, budget).backwards(this, budget);
    }

    /** Whether the state has no free step. */
    boolean isAtRest(int state) {
        return free.isTerminal(state);
    }

    Outcome from(int state) {
        return isAtRest(state) ? new Outcome(Masses.certain(state), Rational.ZERO) : requireNonNull(outcomes[state]);
    }

    /** The outcome of a choice and the free steps after it. */
    Outcome after(Mdp mdp, int choice) {
        Distribution distribution = mdp.distribution(choice);
        Masses.Sum sum = new Masses.Sum();
        Rational cost = distribution.cost();
        for (int branch = 0; branch < distribution.size(); branch++) {
            Outcome rest = from(mdp.target(choice, branch));
            Rational probability = distribution.probability(branch);
            cost = cost.add(probability.multiply(rest.cost));
            for (int index = 0; index < rest.masses.size(); index++) {
                sum.add(rest.masses.states[index], probability.multiply(rest.masses.masses[index]));
            }
        }
        return new Outcome(sum.build(), cost);
    }

    @Override
    public void acyclic(int state) {
        if (!isAtRest(state)) {
            outcomes[state] = after(free, free.first(state));
        }
    }

    @Override
    public void cyclic(Component component) {
        if (Arrays.stream(component.targets).allMatch(target -> target >= 0)) {
            throw new LimitReached(
                    Limit.Kind.UNSUPPORTED,
                    "a thread can toss, tick or fork for ever with no memory step, so that the oblivious scheduler never gets to the next turn");
        }
        for (int state : component.states) {
            Masses.Sum sum = new Masses.Sum();
            Rational cost = Rational.ZERO;
            for (Int2ObjectMap.Entry<Rational> visits :
                    ExpectedVisits.of(free, state, free::first, budget).int2ObjectEntrySet()) {
                if (isAtRest(visits.getIntKey())) {
                    sum.add(visits.getIntKey(), visits.getValue());
                } else {
                    cost = cost.add(visits.getValue()
                            .multiply(free.distribution(free.first(visits.getIntKey()))
                                    .cost()));
                }
            }
            outcomes[state] = new Outcome(sum.build(), cost);
        }
    }
}
