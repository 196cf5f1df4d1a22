package dev.lodestar.logic.movers;

import dev.lodestar.lode.syntax.Mover;
import dev.lodestar.machine.Task;

/** How far a thread has come in its stretch. */
public enum Phase {
    /** At a yield. */
    FRESH,
    /** Only right-movers so far. */
    OPEN,
    /** Only left-movers may follow. */
    COMMITTED;

    public static Phase of(Task task) {
        return MoverMonitor.of(task).phase();
    }

    Phase after(Mover mover) {
        return this == COMMITTED || !mover.movesRight() ? COMMITTED : OPEN;
    }
}
