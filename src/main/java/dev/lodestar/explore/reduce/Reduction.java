package dev.lodestar.explore.reduce;

import dev.lodestar.machine.code.Sharing;

/** Why a scheduling point or a choice was left out. */
public enum Reduction {
    TOSS("tosses fused with the step before"),
    SOLE("steps of a thread that alone can run"),
    THREAD("forks, joins, returns and ticks taken at once"),
    LOCK("locks and choices fused with a neighbour"),
    PRIVATE("accesses to cells that no other thread can touch"),
    READ_ONLY("reads of cells that are only read from here on"),
    COMMUTING("additions that commute"),
    FORECAST("accesses that no other thread will conflict with first"),
    OVERTAKEN("failures of cas on a cell that only grows"),
    WAIT("waits that no other thread can make false"),
    STRETCH("accesses fused within a reducible stretch"),
    SYMMETRY("steps of a thread that equals another");

    private final String description;

    Reduction(String description) {
        this.description = description;
    }

    /** The rule that an access comes under if its location is used in that way. */
    static Reduction of(Sharing sharing) {
        return switch (sharing) {
            case CONSTANT -> READ_ONLY;
            case ONCE, OWNED -> PRIVATE;
            case LOCKED_BY_CLASS, LOCKED_BY_OBJECT -> FORECAST;
            case CONTENDED -> throw new IllegalArgumentException("a contended access is a step");
        };
    }

    public String description() {
        return description;
    }
}
