package dev.lodestar.mdp;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;

/** One backward pass over the components of a process in which every state can end almost surely. */
final class ExactPass implements Components.Visitor {
    private final Mdp mdp;
    private final Objective objective;
    private final Direction direction;
    private final Budget budget;
    private final ValueTable table = new ValueTable();
    private final int[] values;
    private final int[] policy;

    /** Recent two-branch choices, four ints each: the lottery's id, the two values, and the result. */
    private final int[] memo;

    /** For each choice of the current state, a bound on how good it can be. */
    private double[] hopes = new double[8];

    ExactPass(Mdp mdp, Objective objective, Direction direction, Budget budget) {
        this.mdp = mdp;
        this.objective = objective;
        this.direction = direction;
        this.budget = budget;
        this.values = new int[mdp.size()];
        this.policy = new int[mdp.size()];
        this.memo = new int[4 * Math.min(1 << 16, Integer.highestOneBit(mdp.size()))];
    }

    Solution run(Components components) {
        components.backwards(this, budget);
        return new Solution(table, values, policy);
    }

    @Override
    public void acyclic(int state) {
        int first = mdp.first(state);
        int end = mdp.end(state);
        if (first == end) {
            values[state] = table.idOf(objective.payoff().apply(state));
            return;
        }
        double assured = screen(first, end);
        int best = -1;
        for (int choice = first, index = 0; choice < end; choice = mdp.next(choice), index++) {
            if (hopes[index] < assured) {
                continue;
            }
            int value = valueOf(choice);
            if (value == ValueTable.INFINITE) { // Only a maximum meets one.
                values[state] = value;
                return;
            }
            if (best < 0 || (value != best && direction.prefers(table.value(value), table.value(best)))) {
                best = value;
                policy[state] = choice;
            }
        }
        values[state] = best;
    }

    /** Fills {@link #hopes} in floating point, and gives what some choice is sure to reach, both times the sign. */
    private double screen(int first, int end) {
        double assured = Double.NEGATIVE_INFINITY;
        for (int choice = first, index = 0; choice < end; index++) {
            Lottery lottery = mdp.lottery(choice);
            double sum = objective.pays(lottery) ? ValueTable.trusted(lottery.costEstimate()) : 0;
            double magnitude = sum;
            for (int branch = 0; branch < lottery.size(); branch++) {
                double term = ValueTable.trusted(lottery.estimate(branch))
                        * table.estimate(values[mdp.target(choice, branch)]);
                sum += term;
                magnitude += Math.abs(term);
            }
            double error = magnitude * (lottery.size() + 16) * 0x1p-50;
            if (index == hopes.length) {
                hopes = Arrays.copyOf(hopes, 2 * index);
            }
            hopes[index] = direction.sign * sum + error;
            if (direction.sign * sum - error > assured) {
                assured = direction.sign * sum - error;
            }
            choice += 1 + lottery.size();
        }
        return assured;
    }

    private int valueOf(int choice) {
        Lottery lottery = mdp.lottery(choice);
        int one = values[mdp.target(choice, 0)];
        if (lottery.size() > 2) {
            return expectation(choice, lottery);
        }
        int two = values[mdp.target(choice, lottery.size() - 1)];
        if (one == two && !objective.pays(lottery)) {
            return one;
        }
        int slot = 4 * HashCommon.mix((lottery.id() * 0x2F0B4C47 + one) * 0x3D4D51CB + two) & (memo.length - 1);
        if (memo[slot] != lottery.id() + 1 || memo[slot + 1] != one || memo[slot + 2] != two) {
            memo[slot] = lottery.id() + 1;
            memo[slot + 1] = one;
            memo[slot + 2] = two;
            memo[slot + 3] = expectation(choice, lottery);
        }
        return memo[slot + 3];
    }

    private int expectation(int choice, Lottery lottery) {
        Rational sum = objective.pays(lottery) ? lottery.cost() : Rational.ZERO;
        for (int branch = 0; branch < lottery.size(); branch++) {
            int value = values[mdp.target(choice, branch)];
            if (value == ValueTable.INFINITE) {
                return value;
            }
            sum = sum.add(lottery.probability(branch).multiply(table.value(value)));
        }
        return table.idOf(sum);
    }

    

    @Override
    public void cyclic(Component component) {
        Escapes escapes = new Escapes(component);
        if (objective.countsCost() && direction == Direction.MAX && escapes.canPayWithoutBound(state -> values[state] == ValueTable.INFINITE, budget)) {
            for (int state : component.states) {
                values[state] = ValueTable.INFINITE;
            }
            return;
        }
        Rational[] rewards = new Rational[component.choices()];
        for (int choice = 0; choice < rewards.length; choice++) {
            Lottery lottery = component.lotteries[choice];
            Rational reward = objective.pays(lottery) ? lottery.cost() : Rational.ZERO;
            for (int branch = 0; branch < lottery.size(); branch++) {
                int target = component.targets[component.firstBranch[choice] + branch];
                if (target < 0) {
                    reward = reward.add(lottery.probability(branch).multiply(table.value(values[~target])));
                }
            }
            rewards[choice] = reward;
        }
        PolicyIteration iteration = new PolicyIteration(component, escapes, rewards, direction, budget);
        Rational[] solved = iteration.solve();
        for (int index = 0; index < solved.length; index++) {
            int state = component.states[index];
            int before = iteration.choice(index) - component.firstChoice[index];
            int branches = component.firstBranch[iteration.choice(index)]
                    - component.firstBranch[component.firstChoice[index]];
            values[state] = table.idOf(solved[index]);
            policy[state] = mdp.first(state) + before + branches;
        }
    }

    
}
