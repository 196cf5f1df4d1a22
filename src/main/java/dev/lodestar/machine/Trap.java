package dev.lodestar.machine;

import static java.util.Objects.requireNonNull;

import dev.lodestar.lang.Span;

/** A fault on its way to the instruction that knows its place. */
final class Trap extends RuntimeException {
    private final Fault.Kind kind;

    Trap(Fault.Kind kind, String message) {
        super(message, null, false, false);
        this.kind = kind;
    }

    Fault at(Span span) {
        return new Fault(kind, requireNonNull(getMessage()), span);
    }
}
