package dev.lodestar.mdp.interval;

import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Distribution;
import dev.lodestar.mdp.exact.FloatPolicyIteration;
import dev.lodestar.mdp.graph.Component;
import dev.lodestar.mdp.graph.EndComponents;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Interval iteration (Haddad and Monmege) towards the greatest reward, in a component whose free end components are
 * collapsed. The true values are a fixed point of the Bellman step, so bounds that are right stay right.
 *
 * <p>Where sweeps are slow, it guesses both bounds by policy iteration, with a small bonus or fee on every step. A guess
 * is taken only if one step, rounded outward, proves it.
 */
final class IntervalIteration {
    private static final int ROUGH_SWEEPS = 16;
    private static final int FIRST_SWEEPS = 40;
    private static final int LAST_SWEEPS = 1000;
    private static final double TIGHT = 1e-13;

    /** Per step, relative to the greatest value: well above rounding, and above what {@link FloatPolicyIteration} overlooks. */
    private static final double MARGIN = 4e-13;

    final double[] lo;
    final double[] hi;

    private final Component component;
    private final OutwardRounding outward;
    private final Budget budget;

    /** Bounds on what each choice gets from its cost and its exits. */
    private final double[] rewardsBelow;

    private final double[] rewardsAbove;

    /** The widest enclosure among the exits, which no sweep can narrow. */
    private double inherited;

    /** The size of the values. Below 1 the precision is absolute. */
    private double scale = 1;

    IntervalIteration(Component component, OutwardRounding outward, Budget budget) {
        this.component = component;
        this.outward = outward;
        this.budget = budget;
        this.lo = new double[component.size()];
        this.hi = new double[component.size()];
        this.rewardsBelow = new double[component.choices()];
        this.rewardsAbove = new double[component.choices()];
    }

    /** Starts from the worst and the best exit. Costs count times {@code costSign}, which may be 0. */
    void setRewards(double[] exitsBelow, double[] exitsAbove, int costSign) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        boolean pays = false;
        for (int choice = 0; choice < component.choices(); choice++) {
            Distribution distribution = component.distributions[choice];
            double below = costSign == 0 ? 0 : outward.costBelow(distribution, costSign);
            double above = costSign == 0 ? 0 : outward.costAbove(distribution, costSign);
            pays |= below != 0 || above != 0;
            for (int branch = 0; branch < distribution.size(); branch++) {
                int exit = ~component.targets[component.firstBranch[choice] + branch];
                if (exit >= 0) {
                    below = outward.addBelow(below, distribution, branch, exitsBelow[exit]);
                    above = outward.addAbove(above, distribution, branch, exitsAbove[exit]);
                    least = Math.min(least, exitsBelow[exit]);
                    most = Math.max(most, exitsAbove[exit]);
                    inherited = Math.max(inherited, exitsAbove[exit] - exitsBelow[exit]);
                }
            }
            rewardsBelow[choice] = below;
            rewardsAbove[choice] = above;
        }
        scale = Math.max(scale, Math.max(Math.abs(least), Math.abs(most)));
        Arrays.fill(lo, (pays && costSign < 0) ? Double.NEGATIVE_INFINITY : least);
        Arrays.fill(hi, (pays && costSign > 0) ? Double.POSITIVE_INFINITY : most);
    }

    void solve(double precision) {
        if (!iterate(FIRST_SWEEPS, TIGHT * scale)) {
            guess();
            iterate(LAST_SWEEPS, precision / 16 * scale);
        }
    }

    void solveRoughly(boolean guesses) {
        if (!iterate(ROUGH_SWEEPS, TIGHT * scale) && guesses) {
            guess();
        }
    }

    /** Gauss-Seidel sweeps, until no enclosure is wider than the exits' by more than the slack. */
    private boolean iterate(int sweeps, double slack) {
        for (int sweep = 0; sweep < sweeps; sweep++) {
            budget.check();
            double widest = 0;
            for (int step = 0; step < lo.length; step++) {
                int state = sweep % 2 == 0 ? step : lo.length - 1 - step;
                double below = lo[state];
                double above = Double.NEGATIVE_INFINITY;
                for (int choice = component.firstChoice[state]; choice < component.firstChoice[state + 1]; choice++) {
                    below = Math.max(below, below(choice, lo));
                    above = Math.max(above, above(choice, hi));
                }
                lo[state] = below;
                hi[state] = Math.min(hi[state], above);
                widest = Math.max(widest, hi[state] - below);
            }
            if (widest <= inherited + slack) {
                return true;
            }
        }
        return false;
    }

    private void guess() {
        EndComponents escapes = new EndComponents(component);
        boolean isOpen = !Double.isFinite(hi[0] - lo[0]);
        if (isOpen) { // The exits say nothing of how large the costs get.
            for (double value : new FloatPolicyIteration(component, escapes, rewardsAbove, budget).values()) {
                scale = Math.max(scale, Math.abs(value));
            }
        }
        FloatPolicyIteration guess =
                new FloatPolicyIteration(component, escapes, shifted(rewardsAbove, MARGIN * scale), budget);
        tryCeiling(guess.values());
        tryFloor(guess.evaluate(shifted(rewardsBelow, -MARGIN * scale)), guess.policy());
    }

    /** Takes the guess if no choice gains on it. */
    void tryCeiling(double[] ceiling) {
        if (Arrays.stream(ceiling).allMatch(Double::isFinite)
                && IntStream.range(0, component.choices())
                        .allMatch(choice -> above(choice, ceiling) <= ceiling[component.owner[choice]])) {
            Arrays.setAll(hi, state -> Math.min(hi[state], ceiling[state]));
        }
    }

    /** Takes the guess if the policy, which must leave the component, does not lose on it. */
    void tryFloor(double[] floor, int[] policy) {
        if (Arrays.stream(floor).allMatch(Double::isFinite)
                && IntStream.range(0, lo.length).allMatch(state -> below(policy[state], floor) >= floor[state])) {
            Arrays.setAll(lo, state -> Math.max(lo[state], floor[state]));
        }
    }

    private static double[] shifted(double[] rewards, double shift) {
        return Arrays.stream(rewards).map(reward -> reward + shift).toArray();
    }

    private double below(int choice, double[] values) {
        return step(choice, rewardsBelow[choice], values, 1);
    }

    private double above(int choice, double[] values) {
        return -step(choice, -rewardsAbove[choice], values, -1);
    }

    private double step(int choice, double reward, double[] values, int sign) {
        double sum = reward;
        int first = component.firstBranch[choice];
        for (int branch = first; branch < component.firstBranch[choice + 1]; branch++) {
            if (component.targets[branch] >= 0) {
                sum = outward.addBelow(
                        sum, component.distributions[choice], branch - first, sign * values[component.targets[branch]]);
            }
        }
        return sum;
    }
}
