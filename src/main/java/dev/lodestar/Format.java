package dev.lodestar;

/** What {@link Program#export} can write. */
public enum Format {
    /** A folder with PRISM's explicit files, and the properties that give the bounds. */
    PRISM,
    /** One file in Storm's direct encoding. */
    DRN,
    /** One file for Graphviz. */
    DOT
}
