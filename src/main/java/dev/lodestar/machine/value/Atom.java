package dev.lodestar.machine.value;

/** A front end's own value, which has no parts and no cells. Its hash must be the same in every run. */
public abstract non-sealed class Atom extends Value {
    /** For people. */
    public abstract String text();

    @Override
    public final int shape() {
        return hashCode();
    }

    @Override
    final int[] fewCells() {
        return NO_CELLS;
    }
}
