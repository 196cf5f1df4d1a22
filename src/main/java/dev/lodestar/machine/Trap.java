package dev.lodestar.machine;

import dev.lodestar.lang.Span;

/** A fault on its way to the instruction that knows its place. */
final class Trap extends RuntimeException {
    private final Fault.Kind kind;

    Trap(Fault.Kind kind, String message) {
        super(message, null, false, false);
        this.kind = kind;
    }

    Fault at(Span span) {
        String advice = kind == Fault.Kind.TYPE ? span.advice() : null;
        return new Fault(kind, getMessage() + (advice == null ? "" : "; " + advice), span);
    }
}
