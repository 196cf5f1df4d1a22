package dev.lodestar.jvm.models.random;

/** Lets the other models ask any generator whether it is ideal. */
interface RandomGeneratorModel {
    /** As {@link Coins#areIdeal}. */
    default boolean hasIdealWords() {
        return false;
    }
}
