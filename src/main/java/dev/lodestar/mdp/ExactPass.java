package dev.lodestar.mdp;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;

/** One backward pass over the components of a process in which every state can end almost surely. */
final class ExactPass implements Components.Visitor {
    private static final int MEMO_WIDTH = 8;

    private final Mdp mdp;
    private final Objective objective;
    private final Direction direction;
    private final Budget budget;
    private final ValueTable table = new ValueTable();
    private final int[] values;
    private final int[] policy;

    /** Recent choices, {@link #MEMO_WIDTH} ints each: the result, and then the choice as it stands in the row. */
    private final int[] memo;

    /** For each choice of the current state, a bound on how good it can be. */
    private double[] hopes = new double[8];

    /** The current state's row, with each target replaced by its value. */
    private int[] row = new int[8];

    ExactPass(Mdp mdp, Objective objective, Direction direction, Budget budget) {
        this.mdp = mdp;
        this.objective = objective;
        this.direction = direction;
        this.budget = budget;
        this.values = new int[mdp.size()];
        this.policy = new int[mdp.size()];
        this.memo = new int[MEMO_WIDTH * Math.min(1 << 16, Integer.highestOneBit(mdp.size() / 8 + 1))];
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
        gather(first, end);
        double assured = screen(end - first);
        int best = -1;
        for (int choice = 0;
                choice < end - first;
                choice += 1 + mdp.lotteryOf(row[choice]).size()) {
            if (hopes[choice] < assured) {
                continue;
            }
            int value = valueOf(choice);
            if (value == ValueTable.INFINITE) { // Only a maximum meets one.
                values[state] = value;
                return;
            }
            if (best < 0 || (value != best && direction.prefers(table.value(value), table.value(best)))) {
                best = value;
                policy[state] = first + choice;
            }
        }
        values[state] = best;
    }

    /** In a loop of its own, so that the cache misses overlap. */
    private void gather(int first, int end) {
        if (row.length < end - first) {
            row = new int[2 * (end - first)];
            hopes = new double[row.length];
        }
        for (int place = first; place < end; place++) {
            int word = mdp.word(place);
            row[place - first] = word < 0 ? word : values[word];
        }
    }

    /** Fills {@link #hopes} in floating point, and gives what some choice is sure to reach, both times the sign. */
    private double screen(int length) {
        double assured = Double.NEGATIVE_INFINITY;
        for (int choice = 0; choice < length; ) {
            Lottery lottery = mdp.lotteryOf(row[choice]);
            double sum = objective.pays(lottery) ? ValueTable.trusted(lottery.costEstimate()) : 0;
            double magnitude = sum;
            for (int branch = 0; branch < lottery.size(); branch++) {
                double term = ValueTable.trusted(lottery.estimate(branch)) * table.estimate(row[choice + 1 + branch]);
                sum += term;
                magnitude += Math.abs(term);
            }
            double error = magnitude * (lottery.size() + 16) * 0x1p-50;
            hopes[choice] = direction.sign * sum + error;
            if (direction.sign * sum - error > assured) {
                assured = direction.sign * sum - error;
            }
            choice += 1 + lottery.size();
        }
        return assured;
    }

    /** Many states have a choice with the same lottery and values, so recent sums are remembered. */
    private int valueOf(int choice) {
        Lottery lottery = mdp.lotteryOf(row[choice]);
        int end = choice + 1 + lottery.size();
        boolean isUniform = !objective.pays(lottery);
        int hash = row[choice];
        for (int at = choice + 1; at < end; at++) {
            isUniform &= row[at] == row[choice + 1];
            hash = hash * 0x2F0B4C47 + row[at];
        }
        if (isUniform) {
            return row[choice + 1];
        }
        if (lottery.size() + 2 > MEMO_WIDTH) {
            return expectation(choice, lottery);
        }
        int slot = (MEMO_WIDTH * HashCommon.mix(hash)) & (memo.length - 1);
        if (!Arrays.equals(memo, slot + 1, slot + 1 + end - choice, row, choice, end)) {
            System.arraycopy(row, choice, memo, slot + 1, end - choice);
            memo[slot] = expectation(choice, lottery);
        }
        return memo[slot];
    }

    private int expectation(int choice, Lottery lottery) {
        Rational sum = objective.pays(lottery) ? lottery.cost() : Rational.ZERO;
        for (int branch = 0; branch < lottery.size(); branch++) {
            int value = row[choice + 1 + branch];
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
        if (objective.countsCost()
                && direction == Direction.MAX
                && escapes.canPayWithoutBound(state -> values[state] == ValueTable.INFINITE, budget)) {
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
            values[state] = table.idOf(solved[index]);
            policy[state] = component.placeIn(mdp, iteration.choice(index));
        }
    }
}
