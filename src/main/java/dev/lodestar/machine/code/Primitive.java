package dev.lodestar.machine.code;

import dev.lodestar.machine.value.Cell;
import dev.lodestar.machine.value.Value;
import dev.lodestar.source.Span;

/** An operation of a front end. It may use memory, trap, or throw a {@link Detour} before it has changed anything. */
public interface Primitive {
    /** What applies it: the interpreter, or a forecast. Only the first has a thread and its memory. */
    interface Caller {
        Span span();

        boolean marksAllocations();

        Cell allocate(Cell.Kind kind, Value content);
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
