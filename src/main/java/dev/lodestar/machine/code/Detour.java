package dev.lodestar.machine.code;

import dev.lodestar.machine.value.Compound;
import org.jspecify.annotations.Nullable;

/** Something that has to happen first. Afterwards the primitive that has thrown it is applied again. */
@SuppressWarnings("StaticAssignmentOfThrowable") // It has no stack trace, and no state.
public final class Detour extends RuntimeException {
    /** The thread waits for the scheduler, at an {@link Effect#ACCESS}. */
    public static final Detour SCHEDULE = new Detour(null);

    /** The {@link Effect#GUARDED} step that the thread is in cannot be taken now. */
    public static final Detour BLOCK = new Detour(null);

    /** A closure that lacks no argument. It may throw in place of returning. */
    public final transient @Nullable Compound call;

    public Detour(@Nullable Compound call) {
        super(null, null, false, false);
        this.call = call;
    }
}
