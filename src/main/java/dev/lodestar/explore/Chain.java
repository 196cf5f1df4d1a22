package dev.lodestar.explore;

import dev.lodestar.machine.Effect;
import dev.lodestar.mdp.Rational;
import org.jspecify.annotations.Nullable;

/** A transition in the making: one thread's step, then its left-movers, then those of the threads that it started. */
final class Chain {
    /** The most steps in one transition, unless its state has many cells or threads. */
    private static final int FUEL = 4096;

    /** From this many steps in a transition, or cells in its state, a thread that is alone sprints. */
    private static final int SPRINT = 256;

    /** Past this many threads, a loop that starts more is not stopped at each turn, and so soon meets their limit. */
    private static final int CROWD = 32;

    enum Mode {
        /** Nothing follows the first step. */
        PLAIN,
        EAGER,
        /** The newest thread takes every step. */
        SEQUENTIAL,
        /** Starts no thread and never stops before a toss, so that urgent transitions cannot form a cycle. */
        QUIET
    }

    final State state = new State();

    /** What its ticks add up to. */
    Rational cost = Rational.ZERO;

    private final StepCache steps;
    private final Movers movers;
    private final long[] savings;
    private Mode mode = Mode.PLAIN;

    /** The place of the thread that is running, or -1 if it has returned or stopped. */
    private int mover;

    /** The threads from this place on are new, and have not had their turn. */
    private int newcomers;

    private int length;

    /** As in Brent's algorithm: the mover stops when it is back in this shape. */
    private int checkpoint;

    Chain(StepCache steps, Movers movers, long[] savings) {
        this.steps = steps;
        this.movers = movers;
        this.savings = savings;
    }

    void begin(State source, int thread, Mode how) {
        state.copyFrom(source);
        cost = Rational.ZERO;
        mode = how;
        mover = thread;
        newcomers = source.threadCount;
        length = 0;
    }

    /** Goes on from where the other has come, at no cost so far. */
    void continueFrom(Chain other) {
        begin(other.state, other.mover, other.mode);
        newcomers = other.newcomers;
        length = other.length;
        checkpoint = other.checkpoint;
    }

    void take(Branch branch) {
        Local before = state.threads[mover];
        if (before.effect == Effect.TICK) {
            cost = cost.add(before.cost);
        }
        count(before.shape);
        state.apply(mover, branch);
        if (branch.next() == null) {
            newcomers--;
            mover = -1;
        }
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
    @Nullable
    Step commit() {
        for (boolean goesOn = mode == Mode.EAGER; goesOn; ) {
            Local local = state.threads[mover];
            Effect effect = local.effect;
            if (effect.mayBlock() || local.endsRun || effect == Effect.CHOOSE || effect == Effect.SPIN) {
                break;
            }
            savings[(length > 1 ? Reduction.STRETCH : Reduction.LOCK).ordinal()]++;
            Step step = steps.step(state, local, !movers.isAlone(state, mover));
            if (step.branches().length > 1) {
                return step;
            }
            take(step.branches()[0]);
            goesOn = local.movesRight && length < FUEL && state.threads[mover].shape != checkpoint;
        }
        return run(true);
    }

    /**
     * Takes left-movers for as long as there are any. A transition has one lottery at most.
     *
     * @return null, or if {@code mayBranch} a step with several outcomes, which the caller has to take
     */
    @Nullable
    Step run(boolean mayBranch) {
        while (mode != Mode.PLAIN && length < Math.max(FUEL, CROWD * state.threadCount)) {
            mover = mode == Mode.SEQUENTIAL ? state.threadCount - 1 : mover;
            if (mover >= 0 && (length >= SPRINT || state.cellCount >= SPRINT) && sprint()) {
                continue;
            }
            Step step = mover < 0 ? null : leftMover(mayBranch);
            if (step == null) {
                if (mode == Mode.SEQUENTIAL
                        || newcomers == state.threadCount
                        || (mover >= 0 && state.threads[mover].isAtomic)) {
                    break;
                }
                mover = newcomers++;
                checkpoint = ~state.threads[mover].shape;
            } else if (step.branches().length > 1) {
                return step;
            } else {
                take(step.branches()[0]);
            }
        }
        return null;
    }

    /** Whether the mover has taken any step that way. */
    private boolean sprint() {
        Local local = state.threads[mover];
        if (mode == Mode.QUIET || !Sprint.covers(local.effect, state) || reasonToHurry() != Reduction.SOLE) {
            return false;
        }
        Sprint sprint = steps.sprint(state, local);
        int before = length;
        for (int shape = local.shape;
                shape != checkpoint && length < Math.max(FUEL, state.cellCount) && sprint.advance();
                shape = sprint.task.shape()) {
            count(shape);
        }
        if (length > before) {
            savings[Reduction.SOLE.ordinal()] += length - before;
            cost = cost.add(sprint.cost());
            state.apply(mover, sprint.toBranch());
        }
        return length > before;
    }

    private @Nullable Reduction reasonToHurry() {
        return mode == Mode.SEQUENTIAL ? Reduction.SOLE : movers.reasonToHurry(state, mover);
    }

    private @Nullable Step leftMover(boolean mayBranch) {
        Local local = state.threads[mover];
        boolean isForkLoop = state.threadCount > CROWD && local.effect.spawns();
        if ((local.shape == checkpoint && !isForkLoop) || local.endsRun) {
            return null;
        }
        Reduction reason = reasonToHurry();
        if (reason == null || (mode == Mode.QUIET && local.effect.spawns())) {
            return null;
        }
        Step step = steps.step(state, local, mode == Mode.QUIET || reason != Reduction.SOLE);
        int branches = step.branches().length;
        if (branches == 0 || (branches > 1 && !mayBranch) || (mode == Mode.QUIET && !step.isSettled())) {
            return null;
        }
        savings[reason.ordinal()]++;
        return step;
    }
}
