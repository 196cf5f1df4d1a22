package dev.lodestar;

/** Why a question stays open. */
public record Limit(Kind kind, String message) implements Outcome {
    /** Later releases may add kinds. */
    public enum Kind {
        STATES,
        /** Of a single run. */
        STEPS,
        TIME,
        MEMORY,
        /** A bound built into Lodestar, such as the size of a number. */
        SIZE,
        /** The calling thread was interrupted; its flag stays set. */
        INTERRUPTED,
        /** There is no check for this kind of claim. */
        UNSUPPORTED
    }

    @Override
    public String describe() {
        return message;
    }
}
