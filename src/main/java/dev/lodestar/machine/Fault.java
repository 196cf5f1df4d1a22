package dev.lodestar.machine;

import dev.lodestar.lang.Span;

/** Why a run cannot go on. */
public record Fault(Kind kind, String message, Span span) {
    public enum Kind {
        ASSERTION,
        TYPE,
        MATCH,
        RANGE,
        DIVISION,
        /** An effect where the language forbids it, or the release of a mutex that the thread does not hold. */
        MISUSE,
        DEADLOCK
    }
}
