package dev.lodestar.machine.value;

import dev.lodestar.source.Span;

/** A fault on its way to the instruction that knows its place. */
public final class Trap extends RuntimeException {
    private final Fault.Kind kind;

    public Trap(Fault.Kind kind, String message) {
        super(message, null, false, false);
        this.kind = kind;
    }

    public Fault at(Span span) {
        String advice = kind == Fault.Kind.TYPE ? span.advice() : null;
        return new Fault(kind, getMessage() + (advice == null ? "" : "; " + advice), span);
    }
}
