package dev.lodestar.machine;

import dev.lodestar.machine.code.Primitive;
import dev.lodestar.mdp.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Checks a budget once enough work has added up, for work that is mostly too small to be worth a look at the clock. The unit is
 * about one element of a list or an array. One meter serves one Java thread.
 */
public final class WorkMeter {
    private static final int BETWEEN_CHECKS = 1 << 13;

    private final Budget budget;
    private long done;

    public WorkMeter(Budget budget) {
        this.budget = budget;
    }

    public void add(long work) {
        done += work;
        if (done >= BETWEEN_CHECKS) {
            done = 0;
            budget.check();
        }
    }

    /** Starts afresh, so that a small job is finished even after the time limit. */
    public void reset() {
        done = 0;
    }

    /** Counts the work of a primitive. A forecast applies only quick ones, and has no meter. */
    public static void add(Primitive.@Nullable Caller caller, long work) {
        if (caller instanceof Interpreter interpreter) {
            interpreter.meter.add(work);
        }
    }

    /** The same for so many new elements, which also bring the next collection of garbage nearer. */
    public static void addAllocation(Primitive.Caller caller, int elements) {
        if (caller instanceof Interpreter interpreter) {
            interpreter.noteAllocation(elements);
        }
    }
}
