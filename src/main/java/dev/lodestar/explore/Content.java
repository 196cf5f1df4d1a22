package dev.lodestar.explore;

import dev.lodestar.machine.Value;

/** What a cell holds. */
final class Content extends Interned {
    final Value value;

    Content(int id, Value value) {
        super(id, value.shape(), value.cells());
        this.value = value;
    }
}
