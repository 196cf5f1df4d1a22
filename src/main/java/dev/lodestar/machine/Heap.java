package dev.lodestar.machine;

import dev.lodestar.machine.value.Cell;
import dev.lodestar.machine.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The memory of a single run. */
public final class Heap implements Memory {
    public final List<Value> contents = new ArrayList<>();

    @Override
    public Value load(int cell) {
        return contents.get(cell);
    }

    @Override
    public int size() {
        return contents.size();
    }

    public Cell allocate(Cell.Kind kind, Value content) {
        contents.add(content);
        return new Cell(kind, contents.size() - 1);
    }

    public void commit(MemoryOverlay overlay) {
        for (Map.Entry<Integer, Value> store : overlay.stored().entrySet()) {
            contents.set(store.getKey(), store.getValue());
        }
        contents.addAll(overlay.allocated());
    }
}
