package dev.lodestar.mdp;

import static java.util.Objects.requireNonNull;

/** The question stays open, because answering it would take more than is allowed or available. */
public final class LimitReached extends RuntimeException {
    public enum Kind {
        STATES,
        TIME,
        MEMORY,
        /** A bound built into Lodestar, such as the size of a number. */
        SIZE,
        INTERRUPTED,
        /** The method at hand does not cover the program. */
        UNSUPPORTED
    }

    private final Kind kind;

    public LimitReached(Kind kind, String message) {
        super(message, null, false, false);
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }

    @Override
    public String getMessage() {
        return requireNonNull(super.getMessage());
    }
}
