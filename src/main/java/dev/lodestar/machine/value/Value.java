package dev.lodestar.machine.value;

import org.jspecify.annotations.Nullable;

/** An immutable value. {@code equals} is structural, and tells cells apart by their names. */
public abstract sealed class Value permits Num, Cell, Compound, Atom {
    public static final int[] NO_CELLS = {};

    /** A hash that no renaming of cells changes, and that is the same in every run. */
    public abstract int shape();

    /** The names of its cells in order of first occurrence, or null if they are too many to keep at hand. */
    abstract int @Nullable [] fewCells();

    /** The names of its cells, in order of first occurrence. */
    public final int[] cells() {
        int[] few = fewCells();
        return few != null ? few : Renaming.collect(this);
    }

    public final boolean hasCells() {
        int[] few = fewCells();
        return few == null || few.length > 0;
    }

    public @Nullable AllocationMark mark() {
        return null;
    }

    /** The same object with a mark, if it is one that the heap would hold. */
    public Value marked(AllocationMark mark) {
        return this;
    }

    /** Whether it or a part has a mark that {@code equals} sees and the language's {@code =} must not. */
    boolean hasMarks() {
        return false;
    }

    public boolean hasFunctions() {
        return false;
    }

    /** As it is written in a program; a long one is cut short. */
    @Override
    public final String toString() {
        return Printer.print(this, Printer.BRIEF);
    }

    /** An order for tables: numbers by size, and then the rest by their text. */
    public static int forReading(Value first, Value second) {
        if (first instanceof Num one && second instanceof Num two) {
            return one.value().compareTo(two.value());
        }
        int kinds = Boolean.compare(second instanceof Num, first instanceof Num);
        return kinds != 0 ? kinds : first.toString().compareTo(second.toString());
    }

    public final String toFullString() {
        return Printer.print(this, Printer.FULL);
    }
}
