package dev.lodestar.machine.value;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;

/** Finds and replaces the cells in a value. Shared parts are visited once, and nothing recurses. */
public final class Renaming {
    private final IntUnaryOperator names;
    private final IdentityHashMap<Compound, Value> done = new IdentityHashMap<>(8);

    public Renaming(IntUnaryOperator names) {
        this.names = names;
    }

    public Value apply(Value value) {
        if (!(value instanceof Compound root) || keeps(root)) {
            return renamed(value);
        }
        Deque<Compound> pending = new ArrayDeque<>();
        pending.push(root);
        while (!pending.isEmpty()) {
            Compound top = pending.element();
            int before = pending.size();
            for (Value part : top.parts) {
                if (part instanceof Compound inner && !keeps(inner) && !done.containsKey(inner)) {
                    pending.push(inner);
                }
            }
            if (pending.size() == before) {
                Value[] parts = new Value[top.parts.length];
                for (int index = 0; index < parts.length; index++) {
                    parts[index] = renamed(top.parts[index]);
                }
                done.putIfAbsent(pending.pop(), new Compound(top.mark(), top.head, parts));
            }
        }
        return renamed(root);
    }

    public int apply(int name) {
        return names.applyAsInt(name);
    }

    private Value renamed(Value value) {
        if (value instanceof Cell cell) {
            return new Cell(cell.kind, apply(cell.name), cell.mark());
        }
        return value instanceof Compound compound ? done.getOrDefault(compound, value) : value;
    }

    private boolean keeps(Compound value) {
        int[] cells = value.fewCells();
        if (cells == null) {
            return false;
        }
        for (int name : cells) {
            if (apply(name) != name) {
                return false;
            }
        }
        return true;
    }

    /**
     * Drops the cells that {@code root} cannot reach, and numbers the others in the order in which it reaches them.
     *
     * @param contents those of the cells from {@code floor} on, changed in place; lower cells are left alone
     * @return the renaming, for the root
     */
    public static Renaming compact(Value root, List<Value> contents, int floor) {
        int[] names = new int[contents.size()];
        Arrays.fill(names, -1);
        List<Value> reached = new ArrayList<>();
        for (int next = -1; next < reached.size(); next++) {
            for (int name : (next < 0 ? root : reached.get(next)).cells()) {
                if (name >= floor && names[name - floor] < 0) {
                    names[name - floor] = floor + reached.size();
                    reached.add(contents.get(name - floor));
                }
            }
        }
        Renaming renaming = new Renaming(name -> name < floor ? name : names[name - floor]);
        reached.replaceAll(renaming::apply);
        contents.clear();
        contents.addAll(reached);
        return renaming;
    }

    /** The value with its cells from {@code floor} on numbered in order of first occurrence. */
    public static Value normalise(Value value, int floor) {
        Map<Integer, Integer> names = new HashMap<>();
        for (int name : value.cells()) {
            if (name >= floor) {
                names.put(name, floor + names.size());
            }
        }
        return new Renaming(name -> names.getOrDefault(name, name)).apply(value);
    }

    static int[] collect(Value root) {
        IntArrayList cells = new IntArrayList();
        BitSet known = new BitSet();
        Set<Value> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Value> pending = new ArrayDeque<>();
        pending.push(root);
        while (!pending.isEmpty()) {
            Value value = pending.pop();
            int[] few = value.fewCells();
            if (few != null) {
                for (int name : few) {
                    if (!known.get(name)) {
                        known.set(name);
                        cells.add(name);
                    }
                }
            } else if (seen.add(value)) {
                Value[] parts = ((Compound) value).parts;
                for (int index = parts.length - 1; index >= 0; index--) {
                    pending.push(parts[index]);
                }
            }
        }
        return cells.toIntArray();
    }

    /** The place of a name among names, or -1. */
    public static int indexOf(int[] names, int name) {
        for (int index = 0; index < names.length; index++) {
            if (names[index] == name) {
                return index;
            }
        }
        return -1;
    }
}
