package dev.lodestar.machine.code;

import dev.lodestar.machine.MemoryOverlay;
import dev.lodestar.machine.ThreadContext;
import dev.lodestar.machine.value.Value;
import dev.lodestar.source.Span;
import java.util.List;

/** An operation of a front end. It may use memory, trap, or throw a {@link Detour} before it has changed anything. */
public interface Primitive {
    /** The thread that applies it. */
    interface Caller {
        Span span();

        Value operand(int index);

        ThreadContext context();

        void become(ThreadContext changed);

        MemoryOverlay heap();

        /** The sites of its frames, from the innermost on. */
        List<SuspensionSite> sites(int most);

        /** Whether the scheduler has just picked it, for an {@link Effect#ACCESS} by this primitive. */
        boolean isScheduled();

        /** How many calls and turns of loops it has made since its last effect. */
        default long polls() {
            return 0;
        }

        /** What a trace is to know of that access. */
        void show(Value event);
    }

    /** An operand that the instruction lacks is {@code ()}. */
    Value apply(Value first, Value second, Caller caller);

    /** Whether it gives new cells with an operand in them, where anything may be done with that operand's cells. */
    default boolean storesOperands() {
        return false;
    }

    /** Whether it gives the sum of two numbers. */
    default boolean adds() {
        return false;
    }

    /** Whether it takes little time with these operands. A forecast applies no other, since no run may ever need it. */
    default boolean isQuick(Value first, Value second) {
        return false;
    }
}
