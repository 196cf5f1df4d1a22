package dev.lodestar.mdp.interval;

import dev.lodestar.Extreme;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Distribution;
import dev.lodestar.mdp.Enclosure;
import dev.lodestar.mdp.Extremes;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.graph.Component;
import dev.lodestar.mdp.graph.EndComponents;
import dev.lodestar.mdp.graph.SccDecomposition;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** As {@link ExactSolver}, but with a guaranteed enclosure for each state. It maximises the value times the sign. */
public final class IntervalSolver implements SccDecomposition.Visitor {
    private final Mdp mdp;
    private final Objective objective;
    private final int sign;
    private final double precision;
    private final Budget budget;
    private final OutwardRounding outward = new OutwardRounding();
    private final double[] lo;
    private final double[] hi;
    private final BitSet infinite = new BitSet();
    private int firstGiven;

    /** Less than a full one leaves the enclosures as wide as they come out. */
    Pass pass = Pass.FULL;

    public IntervalSolver(Mdp mdp, Objective objective, Extreme direction, double precision, Budget budget) {
        this.mdp = mdp;
        this.objective = objective;
        this.sign = Extremes.sign(direction);
        this.precision = precision;
        this.budget = budget;
        this.lo = new double[mdp.size()];
        this.hi = new double[mdp.size()];
    }

    /** Null if the enclosure of the initial state is wider than the precision allows. */
    public @Nullable Enclosure run(SccDecomposition components) {
        Intervals all = run(components, List.of());
        return infinite.get(0) ? Enclosure.INFINITE : all.first(precision);
    }

    /** The last states of the process are terminal, and have the given intervals in place of a payoff. */
    public Intervals run(SccDecomposition components, List<Intervals> last) {
        firstGiven = lo.length;
        for (int index = last.size() - 1; index >= 0; index--) {
            Intervals part = last.get(index);
            firstGiven -= part.lo.length;
            System.arraycopy(part.lo, 0, lo, firstGiven, part.lo.length);
            System.arraycopy(part.hi, 0, hi, firstGiven, part.hi.length);
        }
        components.backwards(this, budget);
        return new Intervals(lo, hi, sign);
    }

    /** After a run. The interval of such a state means nothing. */
    boolean isInfinite(int state) {
        return infinite.get(state);
    }

    @Override
    public void acyclic(int state) {
        if (state >= firstGiven) {
            return;
        }
        if (mdp.isTerminal(state)) {
            Rational payoff = objective.payoff().apply(state).multiply(Rational.of(sign));
            lo[state] = payoff.roundedDown();
            hi[state] = payoff.roundedUp();
            return;
        }
        double bestBelow = Double.NEGATIVE_INFINITY;
        double bestAbove = Double.NEGATIVE_INFINITY;
        for (int choice = mdp.first(state), end = mdp.end(state); choice < end; choice = mdp.next(choice)) {
            Distribution distribution = mdp.distribution(choice);
            double below = objective.countsCost() ? outward.costBelow(distribution, sign) : 0;
            double above = objective.countsCost() ? outward.costAbove(distribution, sign) : 0;
            for (int branch = 0; branch < distribution.size(); branch++) {
                int target = mdp.target(choice, branch);
                below = outward.addBelow(below, distribution, branch, lo[target]);
                above = outward.addAbove(above, distribution, branch, hi[target]);
            }
            bestBelow = Math.max(bestBelow, below); // A NaN spreads, and ends in the exact solver.
            bestAbove = Math.max(bestAbove, above);
            if (!infinite.isEmpty() && mdp.mayEnter(choice, infinite)) {
                infinite.set(state);
            }
        }
        lo[state] = bestBelow;
        hi[state] = bestAbove;
    }

    @Override
    public void cyclic(Component component) {
        EndComponents escapes = new EndComponents(component);
        if (objective.countsCost() && sign > 0 && escapes.canPayWithoutBound(infinite::get, budget)) {
            Arrays.stream(component.states).forEach(infinite::set);
            return;
        }
        BitSet free = escapes.recurrent(choice -> !objective.pays(component.distributions[choice]), budget);
        int[] merged = escapes.merging(free, budget);
        Component collapsed = free.isEmpty() ? component : new Component(component, merged, free);
        IntervalIteration iteration = new IntervalIteration(collapsed, outward, budget);
        iteration.setRewards(lo, hi, objective.countsCost() ? sign : 0);
        if (pass == Pass.FULL) {
            iteration.solve(precision);
        } else {
            iteration.solveRoughly(pass == Pass.GUESSING);
        }
        for (int index = 0; index < component.size(); index++) {
            lo[component.states[index]] = iteration.lo[merged[index]];
            hi[component.states[index]] = iteration.hi[merged[index]];
        }
    }
}
