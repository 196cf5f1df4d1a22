package dev.lodestar.explore.store;

/** A part of a state. Unless it is {@linkplain LocalState#isTransient transient}, it exists once, and is compared by identity. */
public abstract sealed class Interned permits LocalState, CellContent {
    /** Depends on the timing of the workers, so nothing is ever ordered by it. */
    public final int id;

    public final int shape;

    /** The cells that it keeps reachable. */
    public final int[] cells;

    Interned(int id, int shape, int[] cells) {
        this.id = id;
        this.shape = shape;
        this.cells = cells;
    }
}
