package dev.lodestar.machine.value;

import dev.lodestar.source.Span;
import org.jspecify.annotations.Nullable;

/** A fault on its way to the instruction that knows its place. */
public final class Trap extends RuntimeException {
    private final Fault.Kind kind;

    /** Null for the place of the instruction. */
    private final transient @Nullable Span place;

    public Trap(Fault.Kind kind, String message) {
        this(kind, message, null);
    }

    public Trap(Fault.Kind kind, String message, @Nullable Span place) {
        super(message, null, false, false);
        this.place = place;
        this.kind = kind;
    }

    public Fault at(Span span) {
        String advice = kind == Fault.Kind.TYPE ? span.advice() : null;
        return new Fault(kind, getMessage() + (advice == null ? "" : "; " + advice), place == null ? span : place);
    }
}
