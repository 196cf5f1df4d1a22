package dev.lodestar.explore;

import dev.lodestar.machine.Label;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.Value;
import org.jspecify.annotations.Nullable;

/** An effect that a thread performed, and those before it in the same step. */
record Event(
        Task task,
        Value result,
        @Nullable Label label,
        @Nullable Event earlier) {}
