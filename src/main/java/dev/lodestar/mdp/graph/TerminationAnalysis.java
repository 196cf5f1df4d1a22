package dev.lodestar.mdp.graph;

import dev.lodestar.Termination;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Mdp;
import java.util.BitSet;

/** What the graph alone says about the end of a run. Every state must be reachable from state 0. */
public final class TerminationAnalysis implements SccDecomposition.Visitor {
    /** The states from which no scheduler ends almost surely. */
    public final BitSet doomed = new BitSet();

    /** The states from which no run ends. */
    public final BitSet stuck = new BitSet();

    private final Mdp mdp;
    private final Budget budget;
    private boolean canLinger;

    public TerminationAnalysis(Mdp mdp, SccDecomposition components, Budget budget) {
        this.mdp = mdp;
        this.budget = budget;
        if (!components.isAcyclic()) {
            components.backwards(this, budget);
        }
    }

    public Termination ending() {
        if (doomed.isEmpty()) {
            return canLinger ? Termination.FAIR : Termination.ALWAYS;
        }
        return doomed.get(0) ? Termination.NEVER : Termination.SOME;
    }

    @Override
    public void acyclic(int state) {
        if (doomed.isEmpty() || mdp.isTerminal(state)) {
            return;
        }
        boolean safe = false;
        for (int choice = mdp.first(state); choice < mdp.end(state); choice = mdp.next(choice)) {
            safe |= !mdp.mayEnter(choice, doomed);
        }
        boolean mayEnd = false;
        for (int place = mdp.first(state); place < mdp.end(state); place++) {
            mayEnd |= mdp.word(place) >= 0 && !stuck.get(mdp.word(place));
        }
        if (!safe) {
            doomed.set(state);
        }
        if (!mayEnd) {
            stuck.set(state);
        }
    }

    @Override
    public void cyclic(Component component) {
        boolean mayEnd = false;
        boolean atRisk = false;
        for (int target : component.targets) {
            if (target < 0) {
                mayEnd |= !stuck.get(~target);
                atRisk |= doomed.get(~target);
            }
        }
        if (!mayEnd) {
            for (int state : component.states) {
                stuck.set(state);
                doomed.set(state);
            }
        } else if (atRisk) {
            new EndComponents(component).markDoomed(doomed, budget);
        } else if (!canLinger) {
            canLinger = !new EndComponents(component).staying(choice -> true).isEmpty();
        }
    }
}
