package dev.lodestar.machine;

import java.util.SortedSet;
import java.util.TreeSet;

/** A memory that notes which cells are read. */
final class Tap implements Memory {
    final SortedSet<Integer> read = new TreeSet<>();

    private final Memory memory;

    Tap(Memory memory) {
        this.memory = memory;
    }

    @Override
    public Value load(int cell) {
        read.add(cell);
        return memory.load(cell);
    }

    @Override
    public int size() {
        return memory.size();
    }
}
