package dev.lodestar.logic.races;

import dev.lodestar.explore.ReachabilityExpander;
import dev.lodestar.explore.Transitions;
import dev.lodestar.explore.store.Interner;
import dev.lodestar.explore.store.State;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Fault;
import dev.lodestar.mdp.Budget;

/** Looks for a thread whose {@link OrderMonitor} has met an unordered access. */
final class ConflictExpander extends ReachabilityExpander {
    ConflictExpander(Interner interner, int staticCells, boolean isSymmetric, Budget budget) {
        super(interner, staticCells, isSymmetric, budget);
    }

    @Override
    public boolean concludes(State state, Transitions out) {
        boolean isPastEvent = true;
        for (int thread = 0; thread < state.threadCount; thread++) {
            Task task = state.threads[thread].task;
            if (task.effect() == Effect.FAULT && task.fault().kind() == Fault.Kind.FOUND) {
                end(state, thread, null, out);
                return true;
            }
            isPastEvent &= OrderMonitor.of(task).isAfter();
        }
        if (isPastEvent) {
            end(state, -1, Compound.UNIT, out);
        }
        return isPastEvent;
    }
}
