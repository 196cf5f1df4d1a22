package dev.lodestar.machine.code;

import dev.lodestar.machine.Task;
import dev.lodestar.machine.value.Value;
import dev.lodestar.source.Span;
import org.jspecify.annotations.Nullable;

/** What the machine needs to know of code whose source text is not at hand.
 */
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

    /** The result is what the step has given or shown, and {@code ()} if it is yet to be taken. */
    Narration narrate(Task task, Value result);

    /** The task's calls, each on a line of its own that starts with a line break. */
    String stackTrace(Task task);

    /** Called now and then in a long run without effects, before that can count as endless. It may throw a {@link Detour}. */
    void whileComputing(Primitive.Caller caller);
}
