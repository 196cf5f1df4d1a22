package dev.lodestar.explore;

/** A part of a state that exists once, and is compared by identity. */
abstract sealed class Interned permits Local, Content {
    /** Depends on the timing of the workers, so nothing is ever ordered by it. */
    final int id;

    final int shape;

    /** The cells that it keeps reachable. */
    final int[] cells;

    Interned(int id, int shape, int[] cells) {
        this.id = id;
        this.shape = shape;
        this.cells = cells;
    }
}
