package dev.lodestar.monad;

/** The answer to whether two sides are coupled, with its evidence. Its {@code toString} puts that in words. */
public sealed interface Certificate<A, B> permits Coupling, Refinement, Separation {
    /** False for a {@link Separation}. */
    default boolean holds() {
        return !(this instanceof Separation);
    }
}
