package dev.lodestar.machine.code;

import dev.lodestar.machine.value.Compound;
import org.jspecify.annotations.Nullable;

/** Something that has to happen first. Afterwards the primitive that has thrown it is applied again. */
@SuppressWarnings("StaticAssignmentOfThrowable") // It has no stack trace, and no state.
public final class Detour extends RuntimeException {
    /** The {@link Effect#GUARDED} step that the thread is in cannot be taken now. */
    public static final Detour BLOCK = new Detour(null, null);

    /** A closure that lacks no argument. It may throw in place of returning. */
    public final transient @Nullable Compound call;

    /** The thread waits for the scheduler, at an {@link Effect#ACCESS} to this. */
    public final transient @Nullable Footprint footprint;

    public Detour(Compound call) {
        this(call, null);
    }

    public Detour(Footprint footprint) {
        this(null, footprint);
    }

    private Detour(@Nullable Compound call, @Nullable Footprint footprint) {
        super(null, null, false, false);
        this.call = call;
        this.footprint = footprint;
    }
}
