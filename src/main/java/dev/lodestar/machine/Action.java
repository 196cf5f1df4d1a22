package dev.lodestar.machine;

import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Value;
import org.jspecify.annotations.Nullable;

/** One effect in a run. Threads are numbered as they start, from 0 for the main one. */
public record Action(int thread, Task task, Value result, Monitor.@Nullable Label label) {
    public Action(int thread, Task task, Value result) {
        this(thread, task, result, null);
    }
    /** In the program's own words. */
    public String text() {
        String labelled = label == null ? null : label.text(task);
        return switch (task.effect()) {
            case EXIT -> "return";
            case JOIN_ALL -> "join its threads";
            case SPIN -> "compute for ever";
            case ATOMIC -> "enter atomic";
            default -> labelled != null ? labelled : task.span().text();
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
