package dev.lodestar.coupling;

import dev.lodestar.mdp.Mdp;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;

/** Finds the states from which some scheduler reaches a set with probability 1. It needs the graph, and no arithmetic. */
final class AlmostSureReach {
    private final Mdp mdp;
    private final boolean isAcyclic;
    private final WorkBudget work;

    /** For each state, the choices that can enter it, each after the state that has it. */
    private final IntArrayList[] entries;

    AlmostSureReach(ResultDistributions side, WorkBudget work) {
        this.mdp = side.process();
        this.isAcyclic = side.solver().components().isAcyclic();
        this.work = work;
        this.entries = new IntArrayList[mdp.size()];
        Arrays.setAll(entries, state -> new IntArrayList());
        for (int state = 0; state < mdp.size(); state++) {
            for (int choice = mdp.first(state);
                    side.reaches(state) && choice < mdp.end(state);
                    choice = mdp.next(choice)) {
                for (int branch = 0; branch < mdp.distribution(choice).size(); branch++) {
                    entries[mdp.target(choice, branch)].add(state);
                    entries[mdp.target(choice, branch)].add(choice);
                }
            }
        }
    }

    /** Without cycles it visits only the states that it gives, and their predecessors. */
    BitSet of(BitSet goal) {
        if (isAcyclic) {
            BitSet found = (BitSet) goal.clone();
            return extend(found, found);
        }
        BitSet candidates = new BitSet();
        candidates.set(0, mdp.size());
        while (true) {
            BitSet found = extend((BitSet) goal.clone(), candidates);
            if (found.equals(candidates)) {
                return found;
            }
            candidates = found;
        }
    }

    /** Adds each state with a choice that can enter the set, and that is sure to stay among the safe states. */
    private BitSet extend(BitSet found, BitSet safe) {
        work.check();
        IntArrayList pending = new IntArrayList(found.stream().toArray());
        while (!pending.isEmpty()) {
            IntArrayList into = entries[pending.popInt()];
            work.spend(1 + into.size() / 16);
            for (int at = 0; at < into.size(); at += 2) {
                int state = into.getInt(at);
                if (!found.get(state) && mdp.staysIn(into.getInt(at + 1), safe)) {
                    found.set(state);
                    pending.add(state);
                }
            }
        }
        return found;
    }
}
