package dev.lodestar.lode.syntax;

import java.util.Locale;

/** How a step commutes with those of other threads: the effects of Flanagan and Freund's Mover Logic. */
public enum Mover {
    YIELD,
    BOTH,
    RIGHT,
    LEFT,
    NON,
    ERROR;

    public boolean movesRight() {
        return this == BOTH || this == RIGHT;
    }

    public boolean movesLeft() {
        return this == BOTH || this == LEFT;
    }

    /** Whether it moves in every direction in which the other does. */
    public boolean isWithin(Mover other) {
        return (movesRight() || !other.movesRight()) && (movesLeft() || !other.movesLeft());
    }

    /** The mover that moves just where both do. */
    public Mover meet(Mover other) {
        return isWithin(other) ? other : other.isWithin(this) ? this : NON;
    }

    /** As in {@code right-mover}. */
    public String word() {
        return name().toLowerCase(Locale.ROOT) + "-mover";
    }
}
