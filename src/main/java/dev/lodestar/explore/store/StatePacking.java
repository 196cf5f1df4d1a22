package dev.lodestar.explore.store;

/** A state as bits: three widths, the numbers of threads and of cells, and then their ids. */
public final class StatePacking {
    private static final int WIDTH = 5;

    private StatePacking() {}

    /** Appends the state. */
    public static void pack(State state, BitBuffer bits) {
        int threadIds = 0;
        for (int thread = 0; thread < state.threadCount; thread++) {
            threadIds |= state.threads[thread].id;
        }
        if (threadIds < 0) {
            throw new IllegalArgumentException("a state with a transient thread is not canonical");
        }
        int cellIds = 0;
        for (int cell = 0; cell < state.cellCount; cell++) {
            cellIds |= state.cells[cell].id;
        }
        int countWidth = BitBuffer.width(state.threadCount | state.cellCount);
        int threadWidth = BitBuffer.width(threadIds);
        int cellWidth = BitBuffer.width(cellIds);
        bits.reserve(state.threadCount + state.cellCount + 4);
        bits.write(countWidth | threadWidth << WIDTH | cellWidth << (2 * WIDTH), 3 * WIDTH);
        bits.write(state.threadCount, countWidth);
        bits.write(state.cellCount, countWidth);
        bits.writeIds(state.threads, state.threadCount, threadWidth);
        bits.writeIds(state.cells, state.cellCount, cellWidth);
        bits.finish();
    }

    /** Reads a state of the table, through the given scratch bits. */
    public static void unpack(VectorTable states, int index, BitBuffer bits, Interner interner, State state) {
        bits.seek(0);
        states.copy(index, bits);
        bits.seek(0);
        unpack(bits, interner, state);
    }

    /** Reads the next state. */
    public static void unpack(BitBuffer bits, Interner interner, State state) {
        int countWidth = bits.read(WIDTH);
        int threadWidth = bits.read(WIDTH);
        int cellWidth = bits.read(WIDTH);
        state.resize(bits.read(countWidth), bits.read(countWidth));
        LocalState[] locals = interner.localsById();
        for (int thread = 0; thread < state.threadCount; thread++) {
            state.threads[thread] = locals[bits.read(threadWidth)];
        }
        CellContent[] contents = interner.contentsById();
        for (int cell = 0; cell < state.cellCount; cell++) {
            state.cells[cell] = contents[bits.read(cellWidth)];
        }
        bits.seek(bits.length);
    }
}
