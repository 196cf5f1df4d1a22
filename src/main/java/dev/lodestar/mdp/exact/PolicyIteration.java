package dev.lodestar.mdp.exact;

import dev.lodestar.Extreme;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Distribution;
import dev.lodestar.mdp.Extremes;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.WeightedSum;
import dev.lodestar.mdp.graph.Component;
import dev.lodestar.mdp.graph.EndComponents;
import java.util.Arrays;

/**
 * The exact optimum within one component, where each choice has a reward that includes the values of its exits.
 *
 * <p>It starts from a policy that leaves the component, and switches a choice only for a strictly better one. No such
 * switch can close a loop, unless that loop gains for ever, which the caller has ruled out. So end components need no
 * special care, and the policy found counts.
 */
final class PolicyIteration {
    /** Up to this many states, a guess in floating point costs more than it saves. */
    private static final int SMALL = 6;

    private final Component component;
    private final Rational[] rewards;
    private final Extreme direction;
    private final Budget budget;
    private final int[] policy;
    private final WeightedSum terms = new WeightedSum();

    PolicyIteration(Component component, EndComponents escapes, Rational[] rewards, Extreme direction, Budget budget) {
        this.component = component;
        this.rewards = rewards;
        this.direction = direction;
        this.budget = budget;
        if (component.size() <= SMALL || component.choices() == component.size()) {
            this.policy = escapes.towardsExit(choice -> true);
        } else {
            double[] estimates = new double[rewards.length];
            Arrays.setAll(estimates, choice -> Extremes.sign(direction) * rewards[choice].doubleValue());
            this.policy = new FloatPolicyIteration(component, escapes, estimates, budget).policy();
        }
    }

    Rational[] solve() {
        while (true) {
            budget.check();
            Rational[] constants = new Rational[policy.length];
            Arrays.setAll(constants, state -> rewards[policy[state]]);
            Rational[] values = LinearSystem.of(component, policy).solve(constants, budget);
            if (component.choices() == component.size() || !improve(values)) {
                return values;
            }
        }
    }

    int choice(int state) {
        return policy[state];
    }

    private boolean improve(Rational[] values) {
        double[] estimates = new double[values.length];
        Arrays.setAll(estimates, state -> ValueTable.estimateOf(values[state]));
        boolean changed = false;
        for (int state = 0; state < policy.length; state++) {
            budget.check();
            Rational best = values[state];
            int current = policy[state];
            for (int choice = component.firstChoice[state]; choice < component.firstChoice[state + 1]; choice++) {
                if (choice == current || isSurelyWorse(choice, estimates)) {
                    continue;
                }
                Rational value = valueOf(choice, values);
                if (Extremes.prefers(direction, value, best)) {
                    best = value;
                    policy[state] = choice;
                    changed = true;
                }
            }
        }
        return changed;
    }

    /** Than the state's value, by more than rounding can explain. */
    private boolean isSurelyWorse(int choice, double[] estimates) {
        Distribution distribution = component.distributions[choice];
        double own = estimates[component.owner[choice]];
        double reward = ValueTable.estimateOf(rewards[choice]);
        double gain = reward - own;
        double magnitude = Math.abs(reward) + Math.abs(own);
        for (int branch = 0; branch < distribution.size(); branch++) {
            int target = component.targets[component.firstBranch[choice] + branch];
            if (target >= 0) {
                double term = ValueTable.trusted(distribution.estimate(branch)) * estimates[target];
                gain += term;
                magnitude += Math.abs(term);
            }
        }
        return Extremes.sign(direction) * gain < -magnitude * (distribution.size() + 16) * 0x1p-50;
    }

    private Rational valueOf(int choice, Rational[] values) {
        Distribution distribution = component.distributions[choice];
        terms.add(rewards[choice]);
        for (int branch = 0; branch < distribution.size(); branch++) {
            int target = component.targets[component.firstBranch[choice] + branch];
            if (target >= 0) {
                terms.add(distribution.probability(branch), values[target]);
            }
        }
        return terms.take();
    }
}
