package dev.lodestar.lode.compile;

import dev.lodestar.machine.Task;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.value.Num;

/** The kinds of {@link Effect#GHOST} that an audit compiles. */
public enum Ghost {
    YIELD,
    /** The call of a function that has a contract. */
    ENTER,
    LEAVE,
    /** Enters or leaves an {@code old}. */
    OLD;

    public boolean isNextIn(Task task) {
        return task.effect() == Effect.GHOST && task.operand(1).equals(Num.of(ordinal()));
    }
}
