package dev.lodestar.machine;

import dev.lodestar.machine.value.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Watches the steps of one thread, for a check that the machine knows nothing of. It is an immutable part of the thread's
 * state, and is compared by {@code equals}. A thread starts with the monitors of its parent.
 */
public interface Monitor {
    /** In place of a child's number. */
    int PARENT = -1;

    /** A thread's next step, as it is without this monitor. */
    interface Steps {
        List<Move> of(Task task, Memory memory);
    }

    /** What a monitor has to say of one step. */
    interface Label {
        /** What a trace shows for the step, or null for its source. */
        @Nullable
        String text(Task task);
    }

    /** The task's moves. It may add some, label them, change its own state in them, or end them in a fault. */
    List<Move> step(Task task, Memory memory, Steps unmonitored, ReadOnlyEvaluator evaluator);

    /** All that it remembers, so that its cells are kept and renamed like any others. */
    Value state();

    Monitor withState(Value state);

    /** That of a child, or of the {@link #PARENT}, once a step has started threads. */
    default Monitor afterSpawn(int child) {
        return this;
    }

    /** Whether what the thread allocates now gets an {@link AllocationMark}. */
    default boolean marksAllocations() {
        return false;
    }

    /** Whether it may read other cells during the task's next step, and fault on what it finds. */
    default boolean mayRead(Task task) {
        return false;
    }
}
