package dev.lodestar.machine;

import dev.lodestar.mdp.Rational;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One way in which a step can turn out.
 *
 * @param probability 1 for each option of a {@code choose}
 * @param result what the effect gave the thread
 * @param next null if the thread has returned
 */
public record Move(
        Rational probability, Value result, @Nullable Task next, Draft heap, List<Task> spawned) {}
