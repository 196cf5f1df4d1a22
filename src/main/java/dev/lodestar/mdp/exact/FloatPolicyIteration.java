package dev.lodestar.mdp.exact;

import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.graph.Component;
import dev.lodestar.mdp.graph.EndComponents;
import java.util.Arrays;

/**
 * Policy iteration in floating point, towards the greatest reward. Its policy always leaves the component, and is
 * usually optimal; no answer relies on that.
 */
public final class FloatPolicyIteration {
    private static final int MAX_ROUNDS = 200;
    private static final int SWEEPS = 8;

    /** A relative gain below this may be rounding. */
    private static final double NOISE = 1e-13;

    private final Component component;
    private final double[] rewards;
    private final double[] probabilities;
    private final int[] policy;
    private final Budget budget;
    private double[] values;

    public FloatPolicyIteration(Component component, EndComponents escapes, double[] rewards, Budget budget) {
        this.component = component;
        this.rewards = rewards;
        this.probabilities = new double[component.targets.length];
        for (int choice = 0; choice < component.choices(); choice++) {
            for (int branch = 0; branch < component.distributions[choice].size(); branch++) {
                probabilities[component.firstBranch[choice] + branch] =
                        component.distributions[choice].estimate(branch);
            }
        }
        this.policy = escapes.towardsExit(choice -> true);
        this.budget = budget;
        this.values = evaluate(rewards);
        for (int round = 0; round < MAX_ROUNDS; round++) {
            int[] before = policy.clone();
            int sweeps = 0;
            while (sweeps < SWEEPS && improve(sweeps % 2 == 0)) {
                sweeps++;
            }
            // Rounding may have closed a loop. The states that are caught in it go back to their old choices.
            int[] leaving = escapes.towardsExit(choice -> policy[component.owner[choice]] == choice);
            Arrays.setAll(policy, state -> leaving[state] < 0 ? before[state] : policy[state]);
            if (Arrays.equals(policy, before)) {
                break;
            }
            this.values = evaluate(rewards);
        }
    }

    public int[] policy() {
        return policy;
    }

    public double[] values() {
        return values;
    }

    /** The values of the current policy, under any rewards. */
    public double[] evaluate(double[] given) {
        double[] constants = new double[policy.length];
        double[] leaks = new double[policy.length];
        for (int state = 0; state < policy.length; state++) {
            int choice = policy[state];
            constants[state] = given[choice];
            for (int branch = component.firstBranch[choice]; branch < component.firstBranch[choice + 1]; branch++) {
                leaks[state] += component.targets[branch] < 0 ? probabilities[branch] : 0;
            }
        }
        return LinearSystem.of(component, policy).estimate(constants, leaks, budget);
    }

    /** One Gauss-Seidel sweep, which carries a gain further than a plain improvement step would. */
    private boolean improve(boolean upwards) {
        boolean changed = false;
        for (int step = 0; step < policy.length; step++) {
            int state = upwards ? step : policy.length - 1 - step;
            double best = valueOf(policy[state]);
            for (int choice = component.firstChoice[state]; choice < component.firstChoice[state + 1]; choice++) {
                double value = valueOf(choice);
                if (value - best > NOISE * Math.abs(best)) {
                    best = value;
                    policy[state] = choice;
                    changed = true;
                }
            }
            values[state] = best;
        }
        return changed;
    }

    private double valueOf(int choice) {
        double sum = rewards[choice];
        for (int branch = component.firstBranch[choice]; branch < component.firstBranch[choice + 1]; branch++) {
            int target = component.targets[branch];
            if (target >= 0) {
                sum += probabilities[branch] * values[target];
            }
        }
        return sum;
    }
}
