package dev.lodestar.mdp.interval;

/** How much work a cyclic component gets, from the least to the most. Each gives bounds that are right. */
public enum Pass {
    /** A few sweeps. */
    ROUGH,
    /** The same, and then a guess that is taken if it is proved. */
    GUESSING,
    /** Sweeps and a guess, and then sweeps towards the precision. */
    FULL
}
