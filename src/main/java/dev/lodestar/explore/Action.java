package dev.lodestar.explore;

import dev.lodestar.lang.Mover;
import dev.lodestar.machine.Compound;
import dev.lodestar.machine.Effect;
import dev.lodestar.machine.Label;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.Value;
import org.jspecify.annotations.Nullable;

/** One effect in a run. Threads are numbered as they start, from 0 for the main one. */
public record Action(
        int thread, Task task, Value result, @Nullable Label label) {
    public Action(int thread, Task task, Value result) {
        this(thread, task, result, null);
    }
    /** In the program's own words. */
    public String text() {
        return switch (task.effect()) {
            case EXIT -> "return";
            case JOIN_ALL -> "join its threads";
            case SPIN -> "compute for ever";
            case ATOMIC -> "enter atomic";
            case YIELD -> "yield";
            case JOIN ->
                label != null && label.mover() == Mover.YIELD
                        ? "yield"
                        : task.span().text();
            default -> task.span().text();
        };
    }

    /** What the effect gave, where that is worth showing. */
    public @Nullable Value shown() {
        Value value = task.effect() == Effect.EXIT ? task.result() : result;
        boolean plain =
                task.effect() == Effect.JOIN_ALL || (value.equals(Compound.UNIT) && task.effect() != Effect.LOAD);
        return plain ? null : value;
    }
}
