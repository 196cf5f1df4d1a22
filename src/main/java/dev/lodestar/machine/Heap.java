package dev.lodestar.machine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The memory of a single run. */
final class Heap implements Memory {
    final List<Value> contents = new ArrayList<>();

    @Override
    public Value load(int cell) {
        return contents.get(cell);
    }

    @Override
    public int size() {
        return contents.size();
    }

    Cell allocate(Cell.Kind kind, Value content) {
        contents.add(content);
        return new Cell(kind, contents.size() - 1);
    }

    void commit(Draft draft) {
        for (Map.Entry<Integer, Value> store : draft.stored().entrySet()) {
            contents.set(store.getKey(), store.getValue());
        }
        contents.addAll(draft.allocated());
    }
}
