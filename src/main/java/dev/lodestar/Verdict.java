package dev.lodestar;

/** Whether a claim holds for this instance. */
public enum Verdict {
    HOLDS,
    REFUTED,
    /** A limit was reached. */
    UNKNOWN
}
