package dev.lodestar.machine.value;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A reference to a place in memory. Its name is that place's index. */
public final class Cell extends Value {
    public enum Kind {
        REF("cell"),
        /** Holds whether it is locked. */
        MUTEX("mutex"),
        /** Holds how many threads of one {@code fork}, {@code |||} or {@code parfor} still run, then their results. */
        THREADS("thread"),
        /** Holds nothing: it is only compared. */
        IDENTITY("tid");

        final String word;

        Kind(String word) {
            this.word = word;
        }
    }

    public final Kind kind;
    public final int name;
    private final int[] alone;

    /** All references to one cell have the same, so only states tell them apart, and never a program. */
    private final @Nullable AllocationMark mark;

    public Cell(Kind kind, int name) {
        this(kind, name, null);
    }

    public Cell(Kind kind, int name, @Nullable AllocationMark mark) {
        this.mark = mark;
        this.kind = kind;
        this.name = name;
        this.alone = new int[] {name};
    }

    @Override
    public int shape() {
        return 0x51ED270B + kind.ordinal() + 4 * Objects.hashCode(mark);
    }

    @Override
    public @Nullable AllocationMark mark() {
        return mark;
    }

    @Override
    public Value marked(AllocationMark given) {
        return new Cell(kind, name, given);
    }

    @Override
    int[] fewCells() {
        return alone;
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof Cell other
                && name == other.name
                && kind == other.kind
                && Objects.equals(mark, other.mark);
    }

    @Override
    public int hashCode() {
        return shape() + 0x3C6EF372 * (name + 1);
    }
}
