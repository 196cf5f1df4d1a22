package dev.lodestar.mdp.graph;

import dev.lodestar.mdp.Distribution;
import dev.lodestar.mdp.Mdp;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** One cyclic component, copied into flat arrays with its states, choices and branches numbered from 0. */
public final class Component {
    /** The number in the whole process of each state. */
    public final int[] states;

    /** The choices of state {@code s} are those from {@code firstChoice[s]} up to {@code firstChoice[s + 1]}. */
    public final int[] firstChoice;

    public final int[] owner;
    public final Distribution[] distributions;
    public final int[] firstBranch;

    /** A state of the component; or, for a branch that leaves it, the complement of a state of the process. */
    public final int[] targets;

    public Component(Mdp mdp, int[] order, int[] position, int start, int end) {
        states = Arrays.copyOfRange(order, start, end);
        firstChoice = new int[states.length + 1];
        int choices = 0;
        int words = 0;
        for (int state = 0; state < states.length; state++) {
            int last = mdp.end(states[state]);
            for (int choice = mdp.first(states[state]); choice < last; choice = mdp.next(choice)) {
                choices++;
            }
            words += last - mdp.first(states[state]);
            firstChoice[state + 1] = choices;
        }
        owner = new int[choices];
        distributions = new Distribution[choices];
        firstBranch = new int[choices + 1];
        targets = new int[words - choices];
        int branch = 0;
        for (int state = 0; state < states.length; state++) {
            int place = mdp.first(states[state]);
            for (int choice = firstChoice[state]; choice < firstChoice[state + 1]; choice++) {
                owner[choice] = state;
                distributions[choice] = mdp.distribution(place++);
                for (int left = distributions[choice].size(); left > 0; left--) {
                    int target = mdp.word(place++);
                    targets[branch++] = position[target] >= start ? position[target] - start : ~target;
                }
                firstBranch[choice + 1] = branch;
            }
        }
    }

    /** The same with each state {@code s} renumbered to {@code merged[s]}, and without the choices that are dropped. */
    public Component(Component whole, int[] merged, BitSet dropped) {
        states = new int[Arrays.stream(merged).max().orElseThrow() + 1];
        int[] kept = IntStream.range(0, whole.choices())
                .filter(choice -> !dropped.get(choice))
                .toArray();
        IntArrays.mergeSort(kept, (one, two) -> merged[whole.owner[one]] - merged[whole.owner[two]]);
        firstChoice = new int[states.length + 1];
        owner = new int[kept.length];
        distributions = new Distribution[kept.length];
        firstBranch = new int[kept.length + 1];
        IntArrayList branches = new IntArrayList();
        for (int choice = 0; choice < kept.length; choice++) {
            int old = kept[choice];
            owner[choice] = merged[whole.owner[old]];
            states[owner[choice]] = whole.states[whole.owner[old]];
            firstChoice[owner[choice] + 1] = choice + 1; // Every state keeps a choice, since each can leave.
            distributions[choice] = whole.distributions[old];
            for (int branch = whole.firstBranch[old]; branch < whole.firstBranch[old + 1]; branch++) {
                branches.add(whole.targets[branch] < 0 ? whole.targets[branch] : merged[whole.targets[branch]]);
            }
            firstBranch[choice + 1] = branches.size();
        }
        targets = branches.toIntArray();
    }

    public int size() {
        return states.length;
    }

    /** The place of one of its choices in the process. */
    public int placeIn(Mdp mdp, int choice) {
        int first = firstChoice[owner[choice]];
        return mdp.first(states[owner[choice]]) + choice - first + firstBranch[choice] - firstBranch[first];
    }

    public int choices() {
        return owner.length;
    }

    /** Whether some branch of the choice leaves the component. */
    boolean exits(int choice) {
        for (int branch = firstBranch[choice]; branch < firstBranch[choice + 1]; branch++) {
            if (targets[branch] < 0) {
                return true;
            }
        }
        return false;
    }

    /** Whether some branch of the choice leaves the component for one of these states of the process. */
    boolean exitsTo(int choice, IntPredicate outside) {
        for (int branch = firstBranch[choice]; branch < firstBranch[choice + 1]; branch++) {
            if (targets[branch] < 0 && outside.test(~targets[branch])) {
                return true;
            }
        }
        return false;
    }
}
