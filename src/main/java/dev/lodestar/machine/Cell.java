package dev.lodestar.machine;

import org.jspecify.annotations.Nullable;

/** A reference to a place in memory. Its name is that place's index. */
public final class Cell extends Value {
    enum Kind {
        REF("cell"),
        /** Holds whether it is locked. */
        MUTEX("mutex"),
        /** Holds how many threads of one {@code fork}, {@code |||} or {@code parfor} still run, then their results. */
        THREADS("thread");

        final String word;

        Kind(String word) {
            this.word = word;
        }
    }

    final Kind kind;
    final int name;
    private final int[] alone;

    Cell(Kind kind, int name) {
        this.kind = kind;
        this.name = name;
        this.alone = new int[] {name};
    }

    @Override
    public int shape() {
        return 0x51ED270B + kind.ordinal();
    }

    @Override
    int[] fewCells() {
        return alone;
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof Cell other && name == other.name && kind == other.kind;
    }

    @Override
    public int hashCode() {
        return shape() + 0x3C6EF372 * (name + 1);
    }
}
