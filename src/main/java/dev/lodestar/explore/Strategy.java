package dev.lodestar.explore;

/** Which interleavings a search goes through. */
public enum Strategy {
    /** A scheduling point before every effect. */
    PLAIN,
    /** The same, but equal threads are merged. It hides no access and no allocation. */
    SYMMETRIC,
    REDUCED,
    /** Only the newest thread runs. That is one order, which can speak for all only in a well-typed program. */
    SEQUENTIAL
}
