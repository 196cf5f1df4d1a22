package dev.lodestar.explore.store;

import dev.lodestar.machine.value.Value;

/** What a cell holds. */
public final class CellContent extends Interned {
    public final Value value;

    CellContent(int id, Value value) {
        super(id, value.shape(), value.cells());
        this.value = value;
    }
}
