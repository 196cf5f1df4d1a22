package dev.lodestar.machine;

import dev.lodestar.machine.value.Value;

/** The shared cells, as one step sees them. */
public interface Memory {
    Value load(int cell);

    /** The number of cells, and so the name of the next new one. */
    int size();
}
