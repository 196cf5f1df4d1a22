package dev.lodestar.mdp.exact;

import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Direction;
import dev.lodestar.mdp.Distribution;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.graph.Component;
import dev.lodestar.mdp.graph.EndComponents;
import dev.lodestar.mdp.interval.FloatPolicyIteration;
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
    private final Direction direction;
    private final Budget budget;
    private final int[] policy;

    PolicyIteration(
            Component component, EndComponents escapes, Rational[] rewards, Direction direction, Budget budget) {
        this.component = component;
        this.rewards = rewards;
        this.direction = direction;
        this.budget = budget;
        if (component.size() <= SMALL || component.choices() == component.size()) {
            this.policy = escapes.towardsExit(choice -> true);
        } else {
            double[] estimates = new double[rewards.length];
            Arrays.setAll(estimates, choice -> direction.sign * rewards[choice].doubleValue());
            this.policy = new FloatPolicyIteration(component, escapes, estimates, budget).policy();
        }
    }

    Rational[] solve() {
        while (true) {
            budget.check();
            Rational[] constants = new Rational[policy.length];
            Arrays.setAll(constants, state -> rewards[policy[state]]);
            Rational[] values = LinearSystem.of(component, policy).solve(constants, budget);
            if (!improve(values)) {
                return values;
            }
        }
    }

    int choice(int state) {
        return policy[state];
    }

    private boolean improve(Rational[] values) {
        boolean changed = false;
        for (int state = 0; state < policy.length; state++) {
            budget.check();
            Rational best = values[state];
            int current = policy[state];
            for (int choice = component.firstChoice[state]; choice < component.firstChoice[state + 1]; choice++) {
                if (choice == current) {
                    continue;
                }
                Rational value = valueOf(choice, values);
                if (direction.prefers(value, best)) {
                    best = value;
                    policy[state] = choice;
                    changed = true;
                }
            }
        }
        return changed;
    }

    private Rational valueOf(int choice, Rational[] values) {
        Distribution distribution = component.distributions[choice];
        Rational sum = rewards[choice];
        for (int branch = 0; branch < distribution.size(); branch++) {
            int target = component.targets[component.firstBranch[choice] + branch];
            if (target >= 0) {
                sum = sum.add(
                        distribution.size() == 1
                                ? values[target]
                                : distribution.probability(branch).multiply(values[target]));
            }
        }
        return sum;
    }
}
