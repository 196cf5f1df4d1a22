package dev.lodestar.machine;

import dev.lodestar.machine.code.SuspensionSite;
import dev.lodestar.machine.value.Value;
import dev.lodestar.source.Span;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What the machine needs to know of code whose source text is not at hand. */
public interface Narrator {
    /**
     * A step in words.
     *
     * @param libraryCall the call that the step is inside, if the frames of that are not shown
     */
    record Narration(
            Span place,
            String text,
            @Nullable String value,
            @Nullable Object libraryCall) {}

    /** Null if the task's source text says what it does. */
    static @Nullable Narrator of(Task task) {
        return task.frame.head instanceof SuspensionSite site && site.code().annotation instanceof Narrator own
                ? own
                : null;
    }

    /** The result is what the step has given or shown, and {@code ()} if it is yet to be taken. */
    Narration narrate(Task task, Value result);

    /** The task's calls, each on a line of its own that starts with a line break. */
    String stackTrace(Task task);

    /** Called now and then in a long run without effects, before that can count as endless. It may throw a detour. */
    void whileComputing(Interpreter caller);

    /** Whether a cycle of waiting threads can go through the task. Every cycle has one of which this is true. */
    boolean mayCloseCycle(Task task);

    /** Tells the threads that the task cannot go on without: the holders of a lock, or those that it joins. */
    Predicate<Task> awaitedBy(Task task, Memory memory);
}
