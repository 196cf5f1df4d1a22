package dev.lodestar.mdp;

import java.util.BitSet;

/** What the graph alone says about the end of a run. Every state must be reachable from state 0. */
final class Survey implements Components.Visitor {
    /** The states from which no scheduler ends almost surely. */
    final BitSet doomed = new BitSet();

    /** The states from which no run ends. */
    final BitSet stuck = new BitSet();

    private final Mdp mdp;
    private final Budget budget;
    private boolean canLinger;

    Survey(Mdp mdp, Components components, Budget budget) {
        this.mdp = mdp;
        this.budget = budget;
        if (!components.isAcyclic()) {
            components.backwards(this, budget);
        }
    }

    Ending ending() {
        if (doomed.isEmpty()) {
            return canLinger ? Ending.FAIR : Ending.ALWAYS;
        }
        return doomed.get(0) ? Ending.NEVER : Ending.SOME;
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
            new Escapes(component).markDoomed(doomed, budget);
        } else if (!canLinger) {
            canLinger = !new Escapes(component).staying(choice -> true).isEmpty();
        }
    }
}
