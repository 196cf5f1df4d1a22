package dev.lodestar.jvm.runtime;

import java.util.EnumSet;
import java.util.Set;

/** What a program may do with threads that keeps them from merging, or that a model does not cover. Each is taken to be absent until it is met. */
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
    /** It can tell how a synchronizer waits: it parks, and so shares the permit, or it reads another thread's interrupt. */
    PARKING,
    /** It asks what a thread is parked on. */
    BLOCKERS,
    /** It asks which threads live. */
    GROUPS,
    /** It sets what new threads inherit besides their daemon status and priority: a context loader, or a group's greatest priority. */
    INHERITANCE,
    /** It can tell which thread runs a task of the common pool, or whether that pool is idle. */
    WORKERS,
    /** It changes a {@code LongAdder} that it has read, so that the two may overlap. */
    STRIPES,
    /** No program causes this: the user has asked for the JDK's bytecode. */
    INTERPRETED,
    /** It reads a clock. */
    CLOCK,
    /** It also seeds a generator, or mixes bits as one does. Readings of the clock then carry a mark. */
    CLOCK_SEED,
    /** A thread that holds a lock joins a task of the common pool. A worker that uses a lock can then tell that it is not that thread. */
    LOCKED_JOIN,
    /** It stores the {@code ThreadLocalRandom} in an object, where a thread that has no seed could find it. */
    STORED_RANDOM;

    /** This use, and those that come with it. */
    Set<ThreadUse> implied() {
        return switch (this) {
            case NESTING, INHERITANCE, CLOCK, CLOCK_SEED, STORED_RANDOM -> EnumSet.of(this);
            case MONITOR, GROUPS -> EnumSet.of(this, SELF, END);
            case PARKING -> EnumSet.of(this, SELF, LOCK_STATE, POOL_STATE);
            case BLOCKERS -> EnumSet.of(this, SELF, LOCK_STATE, POOL_STATE, PARKING);
            case INTERPRETED -> EnumSet.of(this, SELF, LOCK_STATE, POOL_STATE, PARKING, STRIPES);
            default -> EnumSet.of(this, SELF);
        };
    }
}
