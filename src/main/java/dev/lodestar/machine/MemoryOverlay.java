package dev.lodestar.machine;

import dev.lodestar.machine.code.Sharing;
import dev.lodestar.machine.value.Cell;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Head;
import dev.lodestar.machine.value.Value;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a step has done to memory. It asks the memory beneath only for what it needs, so that it can be cached. */
public final class MemoryOverlay implements Memory {
    private final Memory base;
    private final SortedMap<Integer, Value> stored = new TreeMap<>();
    private final List<Value> allocated = new ArrayList<>();

    /** The contents that are being changed a part at a time. To make a value of one at each write would take time in its size. */
    private @Nullable Int2ObjectMap<Edit> edits;

    /** How many parts were copied to start those edits. */
    private long copied;

    /** For each {@link Sharing}, how many accesses it has spared a scheduling point. Null if there are none. */
    private long @Nullable [] spared;

    private record Edit(Head head, Value[] parts) {}

    /** An overlay over an overlay continues it. */
    public MemoryOverlay(Memory memory) {
        if (memory instanceof MemoryOverlay earlier) {
            base = earlier.base;
            spared = earlier.spared == null ? null : earlier.spared.clone();
            if (!earlier.isEmpty()) {
                stored.putAll(earlier.stored);
                allocated.addAll(earlier.allocated);
            }
        } else {
            base = memory;
        }
    }

    public void spare(Sharing reason) {
        spared = spared == null ? new long[Sharing.CONTENDED.ordinal()] : spared;
        spared[reason.ordinal()]++;
    }

    public long @Nullable [] spared() {
        return spared;
    }

    /** Whether it leaves memory as it is. */
    public boolean isEmpty() {
        return stored.isEmpty() && allocated.isEmpty();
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
        Value value = stored.isEmpty() ? null : stored.get(cell);
        return value != null ? value : base.load(cell);
    }

    @Override
    public int size() {
        return base.size() + allocated.size();
    }

    public MemoryOverlay store(int cell, Value value) {
        if (!allocated.isEmpty() && cell >= base.size()) {
            allocated.set(cell - base.size(), value);
        } else {
            stored.put(cell, value);
        }
        return this;
    }

    /** The parts of a cell's compound content, not to be changed. Unlike {@link #load}, it sees the edits. */
    public Value[] parts(int cell) {
        Edit edit = edits == null ? null : edits.get(cell);
        return edit != null ? edit.parts : ((Compound) load(cell)).parts;
    }

    /** The same parts, to be changed in place. */
    public Value[] edit(int cell) {
        Edit edit = edits().get(cell);
        if (edit == null) {
            Compound content = (Compound) load(cell);
            edit = new Edit(content.head, content.parts.clone());
            copied += content.parts.length;
            edits().put(cell, edit);
        }
        return edit.parts;
    }

    /** A new cell, whose content is being edited. */
    public Cell allocate(Head head, Value[] parts) {
        Cell cell = allocate(Cell.Kind.REF, Compound.UNIT);
        edits().put(cell.name, new Edit(head, parts));
        return cell;
    }

    private Int2ObjectMap<Edit> edits() {
        if (edits == null) {
            edits = new Int2ObjectOpenHashMap<>();
        }
        return edits;
    }

    /** Stores the edited contents, and gives how many parts were copied for them. New cells do not count: they may be garbage. */
    long finishEdits() {
        long parts = copied;
        copied = 0;
        if (edits != null) {
            for (Int2ObjectMap.Entry<Edit> edit : edits.int2ObjectEntrySet()) {
                store(edit.getIntKey(), new Compound(edit.getValue().head, edit.getValue().parts));
            }
            edits = null;
        }
        return parts;
    }

    public Cell allocate(Cell.Kind kind, Value content) {
        allocated.add(content);
        return new Cell(kind, size() - 1);
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof MemoryOverlay other
                && (isEmpty() ? other.isEmpty() : stored.equals(other.stored) && allocated.equals(other.allocated));
    }

    @Override
    public int hashCode() {
        return isEmpty() ? 0 : 31 * stored.hashCode() + allocated.hashCode();
    }
}
