package dev.lodestar.machine.code;

import dev.lodestar.machine.ThreadContext;
import dev.lodestar.machine.value.Cell;
import dev.lodestar.machine.value.Value;
import dev.lodestar.source.Span;

/** An operation of a front end that neither calls a function nor has an effect. It may allocate, and it may trap. */
public interface Primitive {
    /** The thread that applies it. */
    interface Caller {
        Span span();

        ThreadContext context();

        Cell allocate(Cell.Kind kind, Value content);
    }

    /** An operand that the instruction lacks is {@code ()}. */
    Value apply(Value first, Value second, Caller caller);

    /** Whether it puts an operand into memory, where anything may be done with its cells. */
    default boolean storesOperands() {
        return false;
    }
}
