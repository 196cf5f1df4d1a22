package dev.lodestar.explore;

/** A state as bits: three widths, the numbers of threads and of cells, and then their ids. */
final class Packing {
    private static final int WIDTH = 5;

    private Packing() {}

    static void pack(State state, Bits bits) {
        int threadIds = 0;
        for (int thread = 0; thread < state.threadCount; thread++) {
            threadIds |= state.threads[thread].id;
        }
        int cellIds = 0;
        for (int cell = 0; cell < state.cellCount; cell++) {
            cellIds |= state.cells[cell].id;
        }
        int countWidth = Bits.width(state.threadCount | state.cellCount);
        int threadWidth = Bits.width(threadIds);
        int cellWidth = Bits.width(cellIds);
        bits.clear();
        bits.write(countWidth | threadWidth << WIDTH | cellWidth << (2 * WIDTH), 3 * WIDTH);
        bits.write(state.threadCount, countWidth);
        bits.write(state.cellCount, countWidth);
        for (int thread = 0; thread < state.threadCount; thread++) {
            bits.write(state.threads[thread].id, threadWidth);
        }
        for (int cell = 0; cell < state.cellCount; cell++) {
            bits.write(state.cells[cell].id, cellWidth);
        }
    }

    static void unpack(long[] words, int start, Interner interner, State state) {
        long at = (long) start * Long.SIZE;
        int countWidth = Bits.read(words, at, WIDTH);
        int threadWidth = Bits.read(words, at + WIDTH, WIDTH);
        int cellWidth = Bits.read(words, at + 2 * WIDTH, WIDTH);
        at += 3 * WIDTH;
        state.resize(Bits.read(words, at, countWidth), Bits.read(words, at + countWidth, countWidth));
        at += 2L * countWidth;
        Local[] locals = interner.localsById();
        for (int thread = 0; thread < state.threadCount; thread++, at += threadWidth) {
            state.threads[thread] = locals[Bits.read(words, at, threadWidth)];
        }
        Content[] contents = interner.contentsById();
        for (int cell = 0; cell < state.cellCount; cell++, at += cellWidth) {
            state.cells[cell] = contents[Bits.read(words, at, cellWidth)];
        }
    }
}
