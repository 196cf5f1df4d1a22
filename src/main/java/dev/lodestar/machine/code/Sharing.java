package dev.lodestar.machine.code;

/** How the threads that run at one time use a location. Only an access to a contended one is a step: any other is a left-mover. */
public enum Sharing {
    /** They only read it. */
    CONSTANT,
    /** Each of its slots is used in one step at most. */
    ONCE,
    /** Each of its slots is used by one thread at most. */
    OWNED,
    /** For each class, there is a mutex that is held at every use in an object of that class. */
    LOCKED_BY_CLASS,
    /** The same for each object. This comes second, since a state then tells which objects have been used. */
    LOCKED_BY_OBJECT,
    CONTENDED
}
