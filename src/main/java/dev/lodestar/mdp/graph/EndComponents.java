package dev.lodestar.mdp.graph;

import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.DistributionTable;
import dev.lodestar.mdp.Mdp;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The graph algorithms on one component: who can leave it, and who can stay in it for ever. */
public final class EndComponents {
    private final Component component;

    /** The choices with a branch to state {@code s} are in {@link #sources}, from {@code firstSource[s]} on. */
    private final int[] firstSource;

    private final int[] sources;

    public EndComponents(Component component) {
        this.component = component;
        firstSource = new int[component.size() + 1];
        for (int target : component.targets) {
            if (target >= 0) {
                firstSource[target]++;
            }
        }
        for (int state = 0; state < component.size(); state++) {
            firstSource[state + 1] += firstSource[state];
        }
        sources = new int[firstSource[component.size()]];
        for (int choice = component.choices() - 1; choice >= 0; choice--) {
            for (int branch = component.firstBranch[choice]; branch < component.firstBranch[choice + 1]; branch++) {
                if (component.targets[branch] >= 0) {
                    sources[--firstSource[component.targets[branch]]] = choice;
                }
            }
        }
    }

    /** For each state an allowed choice that may bring it closer to an exit, or -1 if it has no way out. */
    public int[] towardsExit(IntPredicate allowed) {
        int[] policy = new int[component.size()];
        Arrays.fill(policy, -1);
        IntArrayList queue = new IntArrayList(policy.length);
        for (int choice = 0; choice < component.choices(); choice++) {
            if (policy[component.owner[choice]] < 0 && allowed.test(choice) && component.exits(choice)) {
                policy[component.owner[choice]] = choice;
                queue.add(component.owner[choice]);
            }
        }
        for (int head = 0; head < queue.size(); head++) {
            int state = queue.getInt(head);
            for (int at = firstSource[state]; at < firstSource[state + 1]; at++) {
                int choice = sources[at];
                if (policy[component.owner[choice]] < 0 && allowed.test(choice)) {
                    policy[component.owner[choice]] = choice;
                    queue.add(component.owner[choice]);
                }
            }
        }
        return policy;
    }

    /** Adds to {@code doomed} the states that no scheduler takes, almost surely, to an exit that is not in it. */
    void markDoomed(BitSet doomed, Budget budget) {
        BitSet allowed = new BitSet();
        for (int choice = 0; choice < component.choices(); choice++) {
            allowed.set(choice, !component.exitsTo(choice, doomed::get));
        }
        int[] policy;
        int before;
        do {
            budget.check();
            prune(allowed);
            before = allowed.cardinality();
            policy = towardsExit(allowed::get);
            for (int state = 0; state < policy.length; state++) {
                if (policy[state] < 0) {
                    allowed.clear(component.firstChoice[state], component.firstChoice[state + 1]);
                }
            }
        } while (allowed.cardinality() < before);
        for (int state = 0; state < policy.length; state++) {
            if (policy[state] < 0) {
                doomed.set(component.states[state]);
            }
        }
    }

    /** The choices with which a scheduler can stay in the component for ever. */
    BitSet staying(IntPredicate among) {
        BitSet allowed = new BitSet();
        for (int choice = 0; choice < component.choices(); choice++) {
            allowed.set(choice, among.test(choice) && !component.exits(choice));
        }
        prune(allowed);
        return allowed;
    }

    /** Whether a scheduler can collect cost for as long as it likes and still end, given the exits from which it can. */
    public boolean canPayWithoutBound(IntPredicate infinite, Budget budget) {
        return IntStream.range(0, component.choices()).anyMatch(choice -> component.exitsTo(choice, infinite))
                || recurrent(choice -> true, budget).stream()
                        .anyMatch(choice ->
                                !component.distributions[choice].cost().isZero());
    }

    /** Numbers the states from 0, with one number for all those of an end component of the given recurrent choices. */
    public int[] merging(BitSet recurrent, Budget budget) {
        if (recurrent.isEmpty()) {
            return IntStream.range(0, component.size()).toArray();
        }
        int[] numbers = labels(recurrent, budget);
        int next = Arrays.stream(numbers).max().orElseThrow() + 1;
        for (int state = 0; state < numbers.length; state++) {
            numbers[state] = numbers[state] < 0 ? next++ : numbers[state];
        }
        return numbers;
    }

    /** The choices that lie in an end component of the given ones: those that a scheduler can take infinitely often. */
    public BitSet recurrent(IntPredicate among, Budget budget) {
        BitSet allowed = staying(among);
        for (int before = Integer.MAX_VALUE; !allowed.isEmpty() && allowed.cardinality() < before; ) {
            budget.check();
            before = allowed.cardinality();
            int[] labels = labels(allowed, budget);
            for (int choice = allowed.nextSetBit(0); choice >= 0; choice = allowed.nextSetBit(choice + 1)) {
                int label = labels[component.owner[choice]];
                for (int branch = component.firstBranch[choice]; branch < component.firstBranch[choice + 1]; branch++) {
                    if (label < 0 || labels[component.targets[branch]] != label) {
                        allowed.clear(choice);
                    }
                }
            }
            prune(allowed);
        }
        return allowed;
    }

    /** Numbers the cycles that the given choices, none of which exits, form. A state on none gets -1. */
    private int[] labels(BitSet choices, Budget budget) {
        DistributionTable distributions = new DistributionTable();
        Mdp.Builder graph = new Mdp.Builder();
        for (int state = 0; state < component.size(); state++) {
            for (int choice = component.firstChoice[state]; choice < component.firstChoice[state + 1]; choice++) {
                if (choices.get(choice)) {
                    for (int at = component.firstBranch[choice]; at < component.firstBranch[choice + 1]; at++) {
                        graph.choice(distributions.certain(), component.targets[at]);
                    }
                }
            }
            graph.endState();
        }
        return new SccDecomposition(graph.build(distributions), budget).labels();
    }

    /** Disallows every choice that may lead to a state with no allowed choice, until there is none. */
    private void prune(BitSet allowed) {
        int[] left = new int[component.size()];
        for (int choice = allowed.nextSetBit(0); choice >= 0; choice = allowed.nextSetBit(choice + 1)) {
            left[component.owner[choice]]++;
        }
        IntArrayList dead = new IntArrayList();
        for (int state = 0; state < left.length; state++) {
            if (left[state] == 0) {
                dead.add(state);
            }
        }
        while (!dead.isEmpty()) {
            int state = dead.popInt();
            for (int at = firstSource[state]; at < firstSource[state + 1]; at++) {
                int choice = sources[at];
                if (allowed.get(choice)) {
                    allowed.clear(choice);
                    if (--left[component.owner[choice]] == 0) {
                        dead.add(component.owner[choice]);
                    }
                }
            }
        }
    }
}
