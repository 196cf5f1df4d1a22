package dev.lodestar.explore;

import static java.util.Objects.requireNonNull;

import dev.lodestar.machine.Compound;
import dev.lodestar.machine.Effect;
import dev.lodestar.machine.Fault;
import dev.lodestar.machine.Task;
import dev.lodestar.mdp.Budget;

/** Looks for a thread whose {@link Watch} has met an unordered access. */
final class WatchPatrol extends Patrol {
    WatchPatrol(Interner interner, int staticCells, boolean isSymmetric, Budget budget) {
        super(interner, staticCells, isSymmetric, budget);
    }

    @Override
    boolean concludes(State state, Transitions out) {
        boolean isPastEvent = true;
        for (int thread = 0; thread < state.threadCount; thread++) {
            Task task = state.threads[thread].task;
            if (task.effect() == Effect.FAULT && task.fault().kind() == Fault.Kind.UNORDERED) {
                end(state, thread, null, out);
                return true;
            }
            isPastEvent &= requireNonNull(task.role().watch()).isAfter();
        }
        if (isPastEvent) {
            end(state, -1, Compound.UNIT, out);
        }
        return isPastEvent;
    }
}
