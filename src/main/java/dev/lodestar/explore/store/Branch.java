package dev.lodestar.explore.store;

import org.jspecify.annotations.Nullable;

/**
 * What one outcome of a step does to a state.
 *
 * @param next null if the thread has returned
 * @param stored the new contents of the cells in {@code written}
 * @param spared as in {@link dev.lodestar.machine.MemoryOverlay#spared}
 */
public record Branch(
        @Nullable LocalState next,
        int[] written,
        CellContent[] stored,
        CellContent[] allocated,
        LocalState[] spawned,
        Event event,
        long @Nullable [] spared) {}
