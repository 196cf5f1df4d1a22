package dev.lodestar.explore;

import dev.lodestar.explore.store.Branch;
import dev.lodestar.explore.store.Interner;
import dev.lodestar.explore.store.LocalState;
import dev.lodestar.explore.store.State;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.mdp.Budget;

/**
 * Goes through every interleaving in search of one finding, which it offers as the model's fault. Only what is
 * reachable counts, so each outcome is a choice, and a fault of the program is an end like any other.
 */
public abstract class ReachabilityExpander extends Expander {
    private final State next = new State();

    public ReachabilityExpander(Interner interner, int staticCells, boolean isSymmetric, Budget budget) {
        super(interner, staticCells, isSymmetric, budget);
    }

    /** Ends the run if the state has the finding or nothing more to show, and says whether it has. */
    public abstract boolean concludes(State state, Transitions out);

    public boolean admits(State state, int thread) {
        return true;
    }

    /** May take further steps of a thread that has just taken one. */
    public void continueThread(State state, int thread) {}

    @Override
    public final void expand(State state, Transitions out) {
        if (concludes(state, out)) {
            return;
        }
        int exclusive = state.atomicThread();
        boolean enabled = false;
        for (int thread = 0; thread < state.threadCount; thread++) {
            LocalState local = state.threads[thread];
            if ((exclusive < 0 || thread == exclusive)
                    && !local.endsRun
                    && !isTwin(state, thread)
                    && admits(state, thread)) {
                for (Branch branch : steps.step(state, local, false).branches()) {
                    next.copyFrom(state);
                    next.apply(thread, branch);
                    if (branch.next() != null) {
                        continueThread(next, thread);
                    }
                    canonicaliser.canonicalise(next);
                    offerCertain(next, out);
                    enabled = true;
                }
            }
        }
        if (!enabled) {
            end(state, -1, Compound.UNIT, out);
        }
    }
}
