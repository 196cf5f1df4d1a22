package dev.lodestar.explore.store;

import dev.lodestar.machine.Monitor;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.value.Value;
import org.jspecify.annotations.Nullable;

/** An effect that a thread performed, and those before it in the same step. */
public record Event(
        Task task,
        Value result,
        Monitor.@Nullable Label label,
        @Nullable Event earlier) {}
