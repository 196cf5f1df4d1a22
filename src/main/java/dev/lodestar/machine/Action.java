package dev.lodestar.machine;

import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Value;
import dev.lodestar.source.Span;
import org.jspecify.annotations.Nullable;

/** One effect in a run. Threads are numbered as they start, from 0 for the main one. */
public record Action(int thread, Task task, Value result, Monitor.@Nullable Label label) {
    public Action(int thread, Task task, Value result) {
        this(thread, task, result, null);
    }

    public Narrator.@Nullable Narration narration() {
        Narrator narrator = Narrator.of(task);
        return narrator == null ? null : narrator.narrate(task, result);
    }

    public Span place() {
        Narrator.Narration narration = narration();
        return narration == null ? task.span() : narration.place();
    }

    /** In the program's own words. */
    public String text() {
        Narrator.Narration narration = narration();
        String labelled = narration != null ? narration.text() : label == null ? null : label.text(task);
        return switch (task.effect()) {
            case EXIT -> "return";
            case JOIN_ALL -> "join its threads";
            case SPIN -> "compute for ever";
            case ATOMIC -> "enter atomic";
            default -> labelled != null ? labelled : StepText.of(task);
        };
    }

    /** What the effect gave, where that is worth showing. */
    public @Nullable String shown() {
        Narrator.Narration narration = narration();
        if (narration != null && task.effect() != Effect.EXIT) {
            return narration.value();
        }
        Value value = task.effect() == Effect.EXIT ? task.result() : result;
        boolean plain =
                task.effect() == Effect.JOIN_ALL || (value.equals(Compound.UNIT) && task.effect() != Effect.LOAD);
        return plain ? null : value.toString();
    }
}
