package dev.lodestar.explore.reduce;

import dev.lodestar.explore.store.LocalState;
import dev.lodestar.explore.store.State;
import dev.lodestar.explore.store.StepCache;
import dev.lodestar.machine.code.CellUsage;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.value.Num;
import dev.lodestar.machine.value.Renaming;
import dev.lodestar.mdp.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/** Finds left-movers: steps that commute with all that other threads can do before them. */
public final class LeftMovers {
    /** A cell is marked in the current walk if its entry equals {@link #walk}. */
    private long[] pinned = {};

    private long[] reached = {};
    private long walk;
    private final IntArrayList pending = new IntArrayList();
    private final IntArrayList reads = new IntArrayList();
    private final StepCache steps;
    private final Forecasts forecasts;

    public LeftMovers(StepCache steps, Budget budget) {
        this.steps = steps;
        this.forecasts = new Forecasts(budget);
    }

    /** Why the thread's next step may be taken at once if it is enabled, or null if it may not. It must not end the run. */
    @Nullable
    Reduction reasonToFuse(State state, int thread) {
        LocalState local = state.threads[thread];
        if (local.effect == Effect.CHOOSE || local.effect == Effect.SPIN) {
            return null;
        }
        if (local.isAtomic || isAlone(state, thread)) {
            return Reduction.SOLE;
        }
        if (local.hasReadingMonitor) {
            return null;
        }
        if (isOvertaken(state, local)) {
            pin(state, thread);
            if (!mayAnyConflict(state, thread, local.subject, Forecasts.OVERTAKEN)) {
                return Reduction.OVERTAKEN;
            }
        }
        return switch (local.effect) {
            case LOAD, STORE, CAS, FAA, SWAP ->
                local.movesLeft ? Reduction.STRETCH : reasonToAccess(state, thread, local.subject, local.access);
            // What the others will do with an object is not known, so it must be out of their reach.
            case ACCESS -> usageByOthers(state, thread, local.subject, CellUsage.ANY) == 0 ? Reduction.PRIVATE : null;
            case AWAIT -> staysEnabled(state, thread) ? Reduction.WAIT : null;
            case FLIP, UNIFORM, WEIGHTED -> Reduction.TOSS;
            case RELEASE -> Reduction.LOCK;
            case FORK, PAR, PARFOR, JOIN, JOIN_ALL, EXIT -> Reduction.THREAD;
            case TICK -> local.task.context().awaited() ? Reduction.THREAD : null;
            default -> null;
        };
    }

    /** Whether its step is a {@code cas} that expects a smaller number than the cell holds. */
    static boolean isOvertaken(State state, LocalState local) {
        return local.effect == Effect.CAS
                && state.cells[local.subject].value instanceof Num content
                && local.task.operand(1) instanceof Num expected
                && expected.value().compareTo(content.value()) < 0;
    }

    /** Whether the one thread will leave alone the cell that the other is about to access. */
    boolean leavesAlone(State state, LocalState rival, LocalState local) {
        return rival.subject != local.subject
                && !forecasts.mayConflict(rival, local, local.subject, state.cells[local.subject], local.access);
    }

    /** Whether every other thread has to wait for this one. */
    public boolean isAlone(State state, int thread) {
        for (int other = state.threadCount - 1; other >= 0; other--) {
            if (other != thread && state.threads[other].waitsFor < 0) {
                return false;
            }
        }
        pin(state, thread);
        for (int other = 0; other < state.threadCount; other++) {
            if (other != thread && !isFrozen(state.threads[other])) {
                return false;
            }
        }
        return true;
    }

    /** Whether its test is true, and no other thread can change what that has read. */
    private boolean staysEnabled(State state, int thread) {
        LocalState local = state.threads[thread];
        if (!steps.reads(state, local, reads)) {
            return false;
        }
        for (int index = 0; index < reads.size(); index++) {
            if (reasonToAccess(state, thread, reads.getInt(index), CellUsage.READ) == null) {
                return false;
            }
        }
        return true;
    }

    private @Nullable Reduction reasonToAccess(State state, int thread, int cell, int access) {
        int conflicts = CellUsage.conflictsWith(access);
        for (int other = state.threadCount - 1; other >= 0; other--) { // Most conflicts show at a glance.
            LocalState rival = state.threads[other];
            if (rival.subject == cell && (rival.access & conflicts) != 0 && other != thread) {
                return null;
            }
        }
        for (int other = state.threadCount - 1; other >= 0; other--) { // And most others without a walk through memory.
            LocalState rival = state.threads[other];
            if (other != thread && rival.waitsFor < 0) {
                int at = Renaming.indexOf(rival.cells, cell);
                if (at >= 0
                        && (rival.usage[at] & conflicts) != 0
                        && forecasts.mayConflict(rival, state.threads[thread], cell, state.cells[cell], access)) {
                    return null;
                }
            }
        }
        int usage = usageByOthers(state, thread, cell, conflicts);
        if ((usage & conflicts) != 0) {
            return mayAnyConflict(state, thread, cell, access) ? null : Reduction.FORECAST;
        }
        if ((usage & ~CellUsage.HOLD) == 0) {
            return Reduction.PRIVATE;
        }
        return access == CellUsage.READ ? Reduction.READ_ONLY : Reduction.COMMUTING;
    }

    /** Every thread that can run is asked, since one that lacks the cell may be handed it. The thread must have been pinned. */
    private boolean mayAnyConflict(State state, int thread, int cell, int access) {
        for (int other = 0; other < state.threadCount; other++) {
            LocalState rival = state.threads[other];
            if (other != thread
                    && !isFrozen(rival)
                    && forecasts.mayConflict(rival, state.threads[thread], cell, state.cells[cell], access)) {
                return true;
            }
        }
        return false;
    }

    /** What the others can do with a cell while this thread stands still. It looks no further than the first conflict. */
    private int usageByOthers(State state, int thread, int cell, int conflicts) {
        pin(state, thread);
        pending.clear();
        int usage = 0;
        for (int other = 0; other < state.threadCount; other++) {
            LocalState rival = state.threads[other];
            if (other != thread && !isFrozen(rival)) {
                for (int index = 0; index < rival.cells.length; index++) {
                    usage |= rival.cells[index] == cell ? rival.usage[index] : 0;
                    if ((rival.usage[index] & (CellUsage.READ | CellUsage.WRITE)) != 0) {
                        reach(rival.cells[index]);
                    }
                }
                if ((usage & conflicts) != 0) {
                    return usage;
                }
            }
        }
        while (!pending.isEmpty()) {
            for (int inner : state.cells[pending.popInt()].cells) {
                if (inner == cell) {
                    return CellUsage
                            .ANY; // Nothing is known of what they do with a reference that they have yet to read.
                }
                reach(inner);
            }
        }
        return usage;
    }

    private void reach(int cell) {
        if (reached[cell] != walk) {
            reached[cell] = walk;
            pending.add(cell);
        }
    }

    /** Marks the mutexes and joins that stay closed until the thread has stepped. */
    private void pin(State state, int thread) {
        if (pinned.length < state.cellCount) {
            pinned = new long[2 * state.cellCount];
            reached = new long[2 * state.cellCount];
        }
        walk++;
        for (boolean more = pin(state.threads[thread]); more; ) {
            more = false;
            for (int other = state.threadCount - 1; other >= 0; other--) {
                more |= isFrozen(state.threads[other]) && pin(state.threads[other]);
            }
        }
    }

    private boolean pin(LocalState stopped) {
        boolean more = stopped.home >= 0 && pin(stopped.home);
        for (int mutex : stopped.held) {
            more |= pin(mutex);
        }
        return more;
    }

    private boolean pin(int cell) {
        boolean fresh = pinned[cell] != walk;
        pinned[cell] = walk;
        return fresh;
    }

    private boolean isFrozen(LocalState local) {
        return local.waitsFor >= 0 && pinned[local.waitsFor] == walk;
    }
}
