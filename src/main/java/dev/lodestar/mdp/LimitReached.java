package dev.lodestar.mdp;

import static java.util.Objects.requireNonNull;

import dev.lodestar.Limit;

/** The question stays open, because answering it would take more than is allowed or available. */
public final class LimitReached extends RuntimeException {

    private final Limit.Kind kind;

    public LimitReached(Limit.Kind kind, String message) {
        super(message, null, false, false);
        this.kind = kind;
    }

    public Limit.Kind kind() {
        return kind;
    }

    @Override
    public String getMessage() {
        return requireNonNull(super.getMessage());
    }
}
