package dev.lodestar.machine.code;

/** What a thread waits to do when the scheduler has its say. */
public enum Effect {
    LOAD,
    STORE,
    CAS,
    FAA,
    SWAP,
    FLIP,
    UNIFORM,
    /** Draws an index, given a tuple of their probabilities. With a second tuple, it gives the item at that index. */
    WEIGHTED,
    CHOOSE,
    /** Pays an amount. A second operand is a constructor, which names the cost that it goes to. */
    TICK,
    ACQUIRE,
    RELEASE,
    FORK,
    JOIN,
    /** Starts the threads of a {@code |||}. */
    PAR,
    PARFOR,
    /** Waits for the threads of a {@code |||} or a {@code parfor}. */
    JOIN_ALL,
    /** Enters an outermost {@code atomic}. */
    ATOMIC,
    AWAIT,
    /** An {@link #AWAIT} that enters an outermost {@code atomic} in the step in which its test is true. */
    AWAIT_ATOMIC,
    /** Enters an outermost atomic section that may block. If it does, the whole step is void. */
    GUARDED,
    /** Applies a {@link Primitive} that has found itself visible to other threads, and has given its {@link Footprint}. */
    ACCESS,
    /** The thread's return. */
    EXIT,
    FAULT,
    /** The step of a thread that computes for ever. */
    SPIN,
    /** Hands the monitors a closure to check from now on. */
    ANNOTATE,
    /** Loads a cell and tests a fact of its content, for {@code witness} or {@code recall}. The step lasts to its {@link #FACT_END}. */
    FACT,
    FACT_END,
    /** Only tells the monitors where the thread is, and is compiled only if one needs to know. */
    GHOST;

    public boolean isToss() {
        return this == FLIP || this == UNIFORM || this == WEIGHTED;
    }

    public boolean mayBlock() {
        return this == ACQUIRE
                || this == JOIN
                || this == JOIN_ALL
                || this == AWAIT
                || this == AWAIT_ATOMIC
                || this == GUARDED;
    }

    /** Whether the step runs a test, which may read any number of cells. */
    public boolean runsTest() {
        return this == AWAIT || this == AWAIT_ATOMIC || this == FACT;
    }

    public boolean spawns() {
        return this == FORK || this == PAR || this == PARFOR;
    }
}
