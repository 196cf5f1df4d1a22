package dev.lodestar.mdp.exact;

import dev.lodestar.Extreme;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Distribution;
import dev.lodestar.mdp.Extremes;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.WeightedSum;
import dev.lodestar.mdp.graph.Component;
import dev.lodestar.mdp.graph.EndComponents;
import dev.lodestar.mdp.graph.SccDecomposition;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;

/** One backward pass over the components of a process in which every state can end almost surely. */
public final class ExactSolver implements SccDecomposition.Visitor {
    private static final int MEMO_WIDTH = 8;

    private final Mdp mdp;
    private final Objective objective;
    private final Extreme direction;
    private final Budget budget;
    private final ValueTable table = new ValueTable();
    private final WeightedSum terms = new WeightedSum();
    private final int[] values;
    private final int[] policy;

    /** Recent choices, {@link #MEMO_WIDTH} ints each: the result, and then the choice as it stands in the row. */
    private final int[] memo;

    /** For each choice of the current state, a bound on how good it can be. */
    private double[] hopes = new double[8];

    /** The current state's row, with each target replaced by its value. */
    private int[] row = new int[8];

    public ExactSolver(Mdp mdp, Objective objective, Extreme direction, Budget budget) {
        this.mdp = mdp;
        this.objective = objective;
        this.direction = direction;
        this.budget = budget;
        this.values = new int[mdp.size()];
        this.policy = new int[mdp.size()];
        this.memo = new int[MEMO_WIDTH * Math.min(1 << 16, Integer.highestOneBit(mdp.size() / 8 + 1))];
    }

    public Solution run(SccDecomposition components) {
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
        if (1 + mdp.distributionOf(row[0]).size() == end - first) {
            values[state] = valueOf(0);
            policy[state] = first;
            return;
        }
        double assured = screen(end - first);
        int best = -1;
        for (int choice = 0;
                choice < end - first;
                choice += 1 + mdp.distributionOf(row[choice]).size()) {
            if (hopes[choice] < assured) {
                continue;
            }
            int value = valueOf(choice);
            if (value == ValueTable.INFINITE) { // Only a maximum meets one.
                values[state] = value;
                return;
            }
            if (isBetter(value, best)) {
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
            Distribution distribution = mdp.distributionOf(row[choice]);
            double sum = objective.pays(distribution) ? ValueTable.trusted(distribution.costEstimate()) : 0;
            double magnitude = sum;
            for (int branch = 0; branch < distribution.size(); branch++) {
                double term =
                        ValueTable.trusted(distribution.estimate(branch)) * table.estimate(row[choice + 1 + branch]);
                sum += term;
                magnitude += Math.abs(term);
            }
            double error = magnitude * (distribution.size() + 16) * 0x1p-50;
            hopes[choice] = Extremes.sign(direction) * sum + error;
            if (Extremes.sign(direction) * sum - error > assured) {
                assured = Extremes.sign(direction) * sum - error;
            }
            choice += 1 + distribution.size();
        }
        return assured;
    }

    /** Many states have a choice with the same distribution and values, so recent sums are remembered. */
    private int valueOf(int choice) {
        Distribution distribution = mdp.distributionOf(row[choice]);
        int end = choice + 1 + distribution.size();
        boolean isUniform = !objective.pays(distribution);
        int hash = row[choice];
        for (int at = choice + 1; at < end; at++) {
            if (row[at] == ValueTable.INFINITE) {
                return row[at];
            }
            isUniform &= row[at] == row[choice + 1];
            hash = hash * 0x2F0B4C47 + row[at];
        }
        if (isUniform) {
            return row[choice + 1];
        }
        if (distribution.size() + 2 > MEMO_WIDTH) {
            return expectation(choice, distribution);
        }
        int slot = (MEMO_WIDTH * HashCommon.mix(hash)) & (memo.length - 1);
        if (!Arrays.equals(memo, slot + 1, slot + 1 + end - choice, row, choice, end)) {
            System.arraycopy(row, choice, memo, slot + 1, end - choice);
            memo[slot] = expectation(choice, distribution);
        }
        return memo[slot];
    }

    private int expectation(int choice, Distribution distribution) {
        terms.add(costOf(distribution));
        for (int branch = 0; branch < distribution.size(); branch++) {
            terms.add(distribution.probability(branch), table.value(row[choice + 1 + branch]));
        }
        return table.idOf(terms.take());
    }

    private Rational costOf(Distribution distribution) {
        return objective.countsCost() ? distribution.cost() : Rational.ZERO;
    }

    @Override
    public void cyclic(Component component) {
        EndComponents escapes = new EndComponents(component);
        if (objective.countsCost()
                && direction == Extreme.MAX
                && escapes.canPayWithoutBound(state -> values[state] == ValueTable.INFINITE, budget)) {
            for (int state : component.states) {
                values[state] = ValueTable.INFINITE;
            }
            return;
        }
        if (solvesByGraph(component, escapes)) {
            return;
        }
        Rational[] rewards = new Rational[component.choices()];
        for (int choice = 0; choice < rewards.length; choice++) {
            Distribution distribution = component.distributions[choice];
            terms.add(costOf(distribution));
            for (int branch = 0; branch < distribution.size(); branch++) {
                int target = component.targets[component.firstBranch[choice] + branch];
                if (target < 0) {
                    terms.add(distribution.probability(branch), table.value(values[~target]));
                }
            }
            rewards[choice] = terms.take();
        }
        PolicyIteration iteration = new PolicyIteration(component, escapes, rewards, direction, budget);
        Rational[] solved = iteration.solve();
        for (int index = 0; index < solved.length; index++) {
            int state = component.states[index];
            values[state] = table.idOf(solved[index]);
            policy[state] = component.placeIn(mdp, iteration.choice(index));
        }
    }

    /**
     * Where no cost helps the scheduler, no state is better than the best exit. So all have that value if each can
     * leave without paying and without risking another.
     */
    private boolean solvesByGraph(Component component, EndComponents escapes) {
        for (Distribution distribution : component.distributions) {
            if (Extremes.sign(direction) * costOf(distribution).signum() > 0) {
                return false;
            }
        }
        int best = bestExit(component);
        int[] leaving = escapes.towardsExit(choice -> isFreeAndExitsOnlyTo(best, component, choice));
        for (int choice : leaving) {
            if (choice < 0) {
                return false;
            }
        }
        for (int index = 0; index < leaving.length; index++) {
            values[component.states[index]] = best;
            policy[component.states[index]] = component.placeIn(mdp, leaving[index]);
        }
        return true;
    }

    private int bestExit(Component component) {
        int best = -1;
        for (int target : component.targets) {
            if (target < 0 && isBetter(values[~target], best)) {
                best = values[~target];
            }
        }
        return best;
    }

    private boolean isFreeAndExitsOnlyTo(int value, Component component, int choice) {
        for (int branch = component.firstBranch[choice]; branch < component.firstBranch[choice + 1]; branch++) {
            if (component.targets[branch] < 0 && values[~component.targets[branch]] != value) {
                return false;
            }
        }
        return !objective.pays(component.distributions[choice]);
    }

    /** Of two finite values, where -1 stands for none yet. */
    private boolean isBetter(int value, int best) {
        return best < 0 || (value != best && Extremes.prefers(direction, table.value(value), table.value(best)));
    }
}
