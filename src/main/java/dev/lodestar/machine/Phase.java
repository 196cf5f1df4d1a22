package dev.lodestar.machine;

import dev.lodestar.lang.Mover;

/** How far a thread has come in its stretch. */
public enum Phase {
    /** At a yield. */
    FRESH,
    /** Only right-movers so far. */
    OPEN,
    /** Only left-movers may follow. */
    COMMITTED;

    public static Phase of(Task task) {
        return values()[(int) Expect.integer(task.role().get(Ledger.PHASE)).longValue()];
    }

    Phase after(Mover mover) {
        return this == COMMITTED || !mover.movesRight() ? COMMITTED : OPEN;
    }

    Value toValue() {
        return Num.of(ordinal());
    }
}
