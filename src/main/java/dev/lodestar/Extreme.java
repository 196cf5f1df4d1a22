package dev.lodestar;

/** One end of a {@link Range}. */
public enum Extreme {
    MIN,
    MAX
}
