package dev.lodestar.machine;

import dev.lodestar.machine.value.Cell;
import dev.lodestar.machine.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a step has done to memory. It asks the memory beneath only for what it needs, so that it can be cached. */
public final class MemoryOverlay implements Memory {
    private final Memory base;
    private final SortedMap<Integer, Value> stored;
    private final List<Value> allocated;

    /** An overlay over an overlay continues it. */
    public MemoryOverlay(Memory memory) {
        if (memory instanceof MemoryOverlay earlier) {
            base = earlier.base;
            stored = new TreeMap<>(earlier.stored);
            allocated = new ArrayList<>(earlier.allocated);
        } else {
            base = memory;
            stored = new TreeMap<>();
            allocated = new ArrayList<>();
        }
    }

    /** The new contents of cells that were there before. */
    public SortedMap<Integer, Value> stored() {
        return stored;
    }

    /** The contents of the new cells, in order of their names. */
    public List<Value> allocated() {
        return allocated;
    }

    @Override
    public Value load(int cell) {
        if (!allocated.isEmpty() && cell >= base.size()) {
            return allocated.get(cell - base.size());
        }
        Value value = stored.get(cell);
        return value != null ? value : base.load(cell);
    }

    @Override
    public int size() {
        return base.size() + allocated.size();
    }

    /** The cell is older than this overlay: a step stores first, and allocates afterwards. */
    public MemoryOverlay store(int cell, Value value) {
        stored.put(cell, value);
        return this;
    }

    Cell allocate(Cell.Kind kind, Value content) {
        allocated.add(content);
        return new Cell(kind, size() - 1);
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof MemoryOverlay other
                && stored.equals(other.stored)
                && allocated.equals(other.allocated);
    }

    @Override
    public int hashCode() {
        return 31 * stored.hashCode() + allocated.hashCode();
    }
}
