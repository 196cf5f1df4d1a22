package dev.lodestar.jvm.runtime;

/** What a program may do with threads that keeps them from merging. Each is assumed absent until it is met. */
public enum ThreadUse {
    /** A thread other than main asks for its own {@code Thread} object. */
    SELF,
    /** It asks for a thread's number: its id, its default name, or an identity hash. */
    NUMBER,
    /** It can tell when a thread ends, otherwise than by joining all the threads that one thread has started. */
    END,
    /** It uses the monitor of a {@code Thread}, which joining and ending use too. */
    MONITOR,
    /** It asks a {@code ReentrantLock} for more than a mutex gives: fairness, {@code tryLock}, or who waits. */
    LOCK_STATE,
    /** It asks a pool for more than an {@code ExecutorService} gives, or builds a pool of its own. */
    POOL_STATE,
    /** A thread other than main starts one. */
    NESTING,
    /** It reads a clock. */
    CLOCK,
    /** It also seeds a generator, or mixes bits as one does. Readings of the clock then carry a mark. */
    CLOCK_SEED
}
