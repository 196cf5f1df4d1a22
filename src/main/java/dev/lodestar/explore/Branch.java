package dev.lodestar.explore;

import dev.lodestar.machine.Label;
import dev.lodestar.machine.Objection;
import org.jspecify.annotations.Nullable;

/**
 * What one outcome of a step does to a state.
 *
 * @param next null if the thread has returned
 * @param stored the new contents of the cells in {@code written}
 */
record Branch(
        @Nullable Local next, int[] written, Content[] stored, Content[] allocated, Local[] spawned, Event event) {
    /** What an audit has against the step. */
    @Nullable
    Objection objection() {
        Label label = event.label();
        return label == null ? null : label.objection();
    }
}
