package dev.lodestar.machine;

import dev.lodestar.machine.value.Value;
import java.util.SortedSet;
import java.util.TreeSet;

/** A memory that notes which cells are read. */
public final class ReadRecorder implements Memory {
    public final SortedSet<Integer> read = new TreeSet<>();

    private final Memory memory;

    public ReadRecorder(Memory memory) {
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
