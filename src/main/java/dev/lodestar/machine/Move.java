package dev.lodestar.machine;

import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Tag;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Rational;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One way in which a step can turn out.
 *
 * @param probability 1 for each option of a {@code choose}
 * @param result what the effect gave the thread
 * @param next null if the thread has returned
 * @param label from a monitor
 */
public record Move(
        Rational probability,
        Value result,
        @Nullable Task next,
        MemoryOverlay heap,
        List<Task> spawned,
        Monitor.@Nullable Label label) {
    /** What a guarded step shows if it has ended a wait for no reason. */
    public static final Value SPURIOUS = new Compound(Tag.constructor("spurious wake-up"));

    public Move(Rational probability, Value result, @Nullable Task next, MemoryOverlay heap, List<Task> spawned) {
        this(probability, result, next, heap, spawned, null);
    }

    /** Whether it is a wake-up for no reason. A thread that has no other move counts as blocked. */
    public boolean isSpurious() {
        return result.equals(SPURIOUS);
    }

    public Move to(Task changed) {
        return new Move(probability, result, changed, heap, spawned, label);
    }

    public Move labelled(Monitor.Label given) {
        return new Move(probability, result, next, heap, spawned, given);
    }
}
