package dev.lodestar.mdp;

/** Which schedulers reach a terminal state with probability 1, that is, which of them count. */
public enum TerminationKind {
    /** All. */
    ALWAYS,
    /** Not all, but some from every state. */
    FAIR,
    /** Some, though from some state none does. */
    SOME,
    NEVER
}
