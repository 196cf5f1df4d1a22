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
        /** What is left is less likely than the precision; see {@link Options#withEarlyStop}. */
        PRECISION,
        /** The calling thread was interrupted; its flag stays set. */
        INTERRUPTED,
        /** The program is outside what a method covers, such as the type system. */
        UNSUPPORTED,
        /** No claim needed the program's states, so they were not explored. */
        SKIPPED
    }

    @Override
    public String describe() {
        return message;
    }
}
