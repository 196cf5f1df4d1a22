package dev.lodestar.explore.reduce;

import dev.lodestar.explore.store.Branch;
import dev.lodestar.explore.store.CachedStep;
import dev.lodestar.explore.store.Interner;
import dev.lodestar.explore.store.LocalState;
import dev.lodestar.explore.store.State;
import dev.lodestar.explore.store.StepCache;
import dev.lodestar.machine.WorkMeter;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.code.Sharing;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Costs;
import org.jspecify.annotations.Nullable;

/** A transition in the making: one thread's step, then its left-movers, then those of the threads that it started or unblocked. */
public final class FusedTransition {
    /** The most steps in one transition, unless its state has many cells or threads. */
    private static final int MAX_STEPS = 4096;

    /** From this many steps in a transition, or cells in its state, a thread that is alone makes a {@link SoloRun}. */
    private static final int SOLO_RUN = 256;

    /** Past this many threads, a loop that starts more is not stopped at each turn, and so soon meets their limit. */
    private static final int MANY_THREADS = 32;

    /** For each thread, how often a transition may turn to one that has waited. Two that wake each other would go on for ever. */
    private static final int WAKINGS = 4;

    private static final Sharing[] SHARINGS = Sharing.values();

    public enum Mode {
        /** Nothing follows the first step. */
        PLAIN,
        EAGER,
        /** The newest thread takes every step. */
        SEQUENTIAL,
        /** Starts no thread and never stops before a toss, so that urgent transitions cannot form a cycle. */
        QUIET
    }

    public final State state = new State();

    /** What its ticks add up to. */
    public Costs cost = Costs.NONE;

    private final Interner interner;
    private final Budget budget;
    private final WorkMeter meter;
    private final StepCache steps;
    private final LeftMovers movers;
    private final long[] savings;
    private Mode mode = Mode.PLAIN;

    /** The place of the thread that is running, or -1 if it has returned or stopped. */
    private int mover;

    /** The threads from this place on are new, and have not had their turn. */
    private int newcomers;

    private int length;
    private int wakings;

    private boolean hasWritten;

    /** As in Brent's algorithm: the mover stops when it is back in this shape. */
    private int checkpoint;

    public FusedTransition(Interner interner, StepCache steps, LeftMovers movers, long[] savings, Budget budget) {
        this.interner = interner;
        this.budget = budget;
        this.meter = new WorkMeter(budget);
        this.steps = steps;
        this.movers = movers;
        this.savings = savings;
    }

    public void begin(State source, int thread, Mode how) {
        state.copyFrom(source);
        countWork();
        cost = Costs.NONE;
        mode = how;
        mover = thread;
        newcomers = source.threadCount;
        length = 0;
        wakings = 0;

        hasWritten = false;
    }

    /** Goes on from where the other has come. */
    public void continueFrom(FusedTransition other) {
        begin(other.state, other.mover, other.mode);
        cost = other.cost;
        newcomers = other.newcomers;
        length = other.length;
        wakings = other.wakings;

        hasWritten = other.hasWritten;
        checkpoint = other.checkpoint;
    }

    public void take(Branch branch) {
        LocalState before = state.threads[mover];
        if (before.effect == Effect.TICK) {
            cost = cost.add(before.cost);
        }
        count(before.shape);
        long[] spared = branch.spared();
        for (int index = 0; spared != null && index < spared.length; index++) {
            savings[Reduction.of(SHARINGS[index]).ordinal()] += spared[index];
        }
        hasWritten |= branch.written().length > 0;
        state.apply(mover, branch);
        if (branch.next() == null) {

            newcomers--;
            mover = -1;
        }
    }

    /** Even a cached step takes time in the size of the state, and a state can have a step for each of its threads. */
    private void countWork() {
        meter.add(state.threadCount + state.cellCount);
    }

    private void count(int shape) {
        if (Integer.bitCount(++length) == 1) {
            checkpoint = shape;
        }
    }

    /**
     * After a right-mover, which may as well wait for the thread's next step: takes that step too, unless it can block,
     * and so on for as long as they are right-movers.
     *
     * @return as {@link #run}
     */
    public @Nullable CachedStep commit() {
        for (boolean goesOn = mode == Mode.EAGER; goesOn; ) {
            LocalState local = state.threads[mover];
            Effect effect = local.effect;
            if (effect.mayBlock() || local.endsRun || effect == Effect.CHOOSE || effect == Effect.SPIN) {
                break;
            }
            savings[(length > 1 ? Reduction.STRETCH : Reduction.LOCK).ordinal()]++;
            CachedStep step = steps.step(state, local, !movers.isAlone(state, mover));
            if (step.branches().length > 1) {
                return step;
            }
            take(step.branches()[0]);
            goesOn = local.movesRight && length < MAX_STEPS && state.threads[mover].shape != checkpoint;
        }
        return run(true);
    }

    /**
     * Takes left-movers for as long as there are any. A transition has one distribution at most.
     *
     * @return null, or if {@code mayBranch} a step with several outcomes, which the caller has to take
     */
    public @Nullable CachedStep run(boolean mayBranch) {
        while (mode != Mode.PLAIN && length < Math.max(MAX_STEPS, MANY_THREADS * state.threadCount)) {
            mover = mode == Mode.SEQUENTIAL ? state.threadCount - 1 : mover;
            if (mover >= 0 && (length >= SOLO_RUN || state.cellCount >= SOLO_RUN) && soloRun()) {
                continue;
            }
            CachedStep step = mover < 0 ? null : leftMover(mayBranch);
            if (step == null) {
                if (mode == Mode.SEQUENTIAL || (mover >= 0 && state.threads[mover].isAtomic)) {
                    break;
                } else if (newcomers < state.threadCount) {
                    turnTo(newcomers++);
                    continue;
                }
                step = wake(mayBranch);
            }
            if (step == null) {
                break;
            } else if (step.branches().length > 1) {
                return step;
            } else {
                take(step.branches()[0]);
            }
        }
        return null;
    }

    private void turnTo(int thread) {
        mover = thread;
        checkpoint = ~state.threads[mover].shape;
    }

    /** Turns to another thread whose next step this transition has made a left-mover, and gives that step. */
    private @Nullable CachedStep wake(boolean mayBranch) {
        int stopped = mover;
        LocalState last = stopped < 0 ? null : state.threads[stopped];
        for (int thread = 0; thread < state.threadCount && wakings < WAKINGS * state.threadCount; thread++) {
            LocalState local = state.threads[thread];
            if (thread != stopped && mayHaveBecomeMover(local, last)) {
                turnTo(thread);
                CachedStep step = leftMover(mayBranch);
                if (step != null) {
                    wakings++;
                    return step;
                }
            }
        }
        return null;
    }

    /** A quick test, which asks only about the thread that has stopped. No other has changed. */
    private boolean mayHaveBecomeMover(LocalState local, @Nullable LocalState stopped) {
        if (local.access == 0) {
            return local.effect == Effect.AWAIT && !StepCache.isKnownToBlock(state, local);
        }
        if (local.effect == Effect.ACCESS) { // It has no forecast, so only a thread that is gone or waits is no rival.
            return stopped == null || stopped.waitsFor >= 0;
        }
        return stopped == null
                || (!stopped.effect.isToss() && movers.leavesAlone(state, stopped, local))
                || (hasWritten && LeftMovers.isOvertaken(state, local));
    }

    /** Whether the mover has taken any step that way. */
    private boolean soloRun() {
        LocalState local = state.threads[mover];
        if (mode == Mode.QUIET || !SoloRun.covers(local.effect, state) || reasonToFuse() != Reduction.SOLE) {
            return false;
        }
        SoloRun soloRun = new SoloRun(interner, budget, state, local);
        int before = length;
        for (int shape = local.shape;
                shape != checkpoint && length < Math.max(MAX_STEPS, state.cellCount) && soloRun.advance();
                shape = soloRun.task.shape()) {
            count(shape);
        }
        if (length > before) {
            savings[Reduction.SOLE.ordinal()] += length - before;
            cost = cost.add(soloRun.cost());
            state.apply(mover, soloRun.toBranch());
        }
        return length > before;
    }

    private @Nullable Reduction reasonToFuse() {
        return mode == Mode.SEQUENTIAL ? Reduction.SOLE : movers.reasonToFuse(state, mover);
    }

    private @Nullable CachedStep leftMover(boolean mayBranch) {
        countWork();
        LocalState local = state.threads[mover];
        boolean isForkLoop = state.threadCount > MANY_THREADS && local.effect.spawns();
        if ((local.shape == checkpoint && !isForkLoop) || local.endsRun) {
            return null;
        }
        Reduction reason = reasonToFuse();
        if (reason == null || (mode == Mode.QUIET && local.effect.spawns())) {
            return null;
        }
        CachedStep step = steps.step(state, local, mode == Mode.QUIET || reason != Reduction.SOLE);
        int branches = step.branches().length;
        if (branches == 0
                || step.isSpurious()
                || (branches > 1 && !mayBranch)
                || (mode == Mode.QUIET && !step.isSettled())) {
            return null;
        }
        savings[reason.ordinal()]++;
        return step;
    }
}
