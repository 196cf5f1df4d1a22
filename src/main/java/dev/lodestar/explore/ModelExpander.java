package dev.lodestar.explore;

import dev.lodestar.machine.Compound;
import dev.lodestar.machine.Effect;
import dev.lodestar.machine.Fault;
import dev.lodestar.machine.Instance;
import dev.lodestar.machine.Renaming;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.Value;
import dev.lodestar.machine.Watch;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Lottery;
import dev.lodestar.mdp.Rational;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives the choices of a state. Each worker has its own. */
final class Expander {
    /** For each {@link Reduction}, how often it applied. */
    final long[] savings = new long[Reduction.values().length];

    private final Interner interner;
    private final boolean reduces;
    private final boolean isSymmetric;
    private final Chain.Mode mode;
    private final int staticCells;
    private final StepCache steps;
    private final Movers movers = new Movers();
    private final Canonicaliser canonicaliser;
    private final Chain trunk;
    private final Chain twig;

    Expander(Interner interner, int staticCells, Strategy strategy, Budget budget) {
        this.interner = interner;
        this.reduces = strategy == Strategy.REDUCED;
        this.isSymmetric = reduces || strategy == Strategy.SYMMETRIC;
        this.mode =
                reduces ? Chain.Mode.EAGER : strategy == Strategy.SEQUENTIAL ? Chain.Mode.SEQUENTIAL : Chain.Mode.PLAIN;
        this.staticCells = staticCells;
        this.steps = new StepCache(interner, budget);
        this.canonicaliser = new Canonicaliser(interner, staticCells, isSymmetric);
        this.trunk = new Chain(steps, movers, savings);
        this.twig = new Chain(steps, movers, savings);
    }

    State initial(Instance.Start start) {
        State state = new State();
        state.append(interner.locals(List.of(start.main())), interner.contents(start.cells()));
        canonicaliser.canonicalise(state);
        return state;
    }

    /** The state must have a thread. */
    void expand(State state, Transitions out) {
        if (mode == Chain.Mode.SEQUENTIAL) {
            offer(state, state.threadCount - 1, out); // The newest thread has no threads to wait for.
            return;
        }
        if (!reduces && isPastWatchedEvent(state)) {
            trunk.state.copyFrom(state);
            end(Compound.UNIT, out);
            return;
        }
        for (int thread = 0; thread < state.threadCount; thread++) {
            if (state.threads[thread].isAtomic) {
                offer(state, thread, out);
                return;
            }
        }
        if (reduces && offerUrgent(state, out)) {
            return;
        }
        boolean enabled = false;
        for (int thread = 0; thread < state.threadCount; thread++) {
            if (isSymmetric && thread > 0 && state.threads[thread] == state.threads[thread - 1]) {
                savings[Reduction.SYMMETRY.ordinal()]++;
            } else {
                enabled |= offer(state, thread, out);
            }
        }
        if (!enabled) {
            trunk.state.copyFrom(state);
            end(state.threads[0].task.role().watch() == null ? null : Compound.UNIT, out);
        }
    }

    /** Once every thread comes after the watched event, the run has nothing more to show. */
    private static boolean isPastWatchedEvent(State state) {
        for (int thread = 0; thread < state.threadCount; thread++) {
            Watch watch = state.threads[thread].task.role().watch();
            if (watch == null || !watch.isAfter()) {
                return false;
            }
        }
        return true;
    }

    /**
     * Offers a left-mover that a transition has left over, as the only choice. After it the thread is gone or nearer to
     * an ordinary step, so the others are not ignored for ever.
     */
    private boolean offerUrgent(State state, Transitions out) {
        for (int thread = 0; thread < state.threadCount; thread++) {
            Local local = state.threads[thread];
            if (local.effect.isToss()
                    || local.effect == Effect.JOIN_ALL
                    || (local.effect == Effect.EXIT && thread > 0)) {
                if (!movers.isAlone(state, thread)) {
                    Step step = steps.step(state, local, true);
                    if (step.branches().length > 0 && step.isSettled()) {
                        trunk.begin(state, thread, Chain.Mode.QUIET);
                        finish(step, out);
                        return true;
                    }
                }
            }
        }
        return false;
    }

    /** Whether the thread can step. */
    private boolean offer(State state, int thread, Transitions out) {
        Local local = state.threads[thread];
        if (local.endsRun) {
            endRun(state, thread, out);
            return true;
        }
        // In a thread on its own, fusing tosses saves no interleaving, and only multiplies transitions.
        Step step = steps.step(state, local, reduces && !movers.isAlone(state, thread));
        if (step.branches().length > 1 && local.effect != Effect.CHOOSE) {
            trunk.begin(state, thread, mode);
            finish(step, out);
            return true;
        }
        // A choice inside `atomic` cannot be put off: the other threads run only after it.
        boolean isRightMover = local.effect == Effect.ACQUIRE || (local.effect == Effect.CHOOSE && !local.isAtomic);
        for (Branch branch : step.branches()) {
            trunk.begin(state, thread, mode);
            trunk.take(branch);
            savings[Reduction.TOSS.ordinal()] += step.fusedTosses();
            finish(isRightMover ? trunk.commit() : trunk.run(true), out);
        }
        return step.branches().length > 0;
    }

    /** Offers the trunk as a choice, with a twig for each outcome of its last step if it has such a step. */
    private void finish(@Nullable Step last, Transitions out) {
        out.beginChoice();
        Rational cost = trunk.cost;
        Lottery lottery = last == null ? interner.lotteries.certain() : last.lottery();
        if (last == null) {
            canonicaliser.canonicalise(trunk.state);
            out.branch(trunk.state);
        } else {
            savings[Reduction.TOSS.ordinal()] += last.fusedTosses();
            for (int index = 0; index < last.branches().length; index++) {
                twig.continueFrom(trunk);
                twig.take(last.branches()[index]);
                twig.run(false);
                if (!twig.cost.isZero()) {
                    cost = cost.add(lottery.probability(index).multiply(twig.cost));
                }
                canonicaliser.canonicalise(twig.state);
                out.branch(twig.state);
            }
        }
        out.endChoice(cost.isZero() ? lottery : interner.lotteries.withCost(lottery, cost));
    }

    private void endRun(State state, int thread, Transitions out) {
        Task task = state.threads[thread].task;
        History history = state.history;
        trunk.state.history =
                history == null ? null : history.after(thread, new Event(task, Compound.UNIT, null), 0, false);
        if (task.role().watch() != null) { // To a watch, any other end is as good as a return.
            end(
                    task.effect() == Effect.FAULT && task.fault().kind() == Fault.Kind.UNORDERED ? null : Compound.UNIT,
                    out);
        } else {
            end(task.effect() == Effect.EXIT ? Renaming.normalise(task.result(), staticCells) : null, out);
        }
    }

    /** Without a result, the run ends in a fault. */
    private void end(@Nullable Value result, Transitions out) {
        trunk.state.resize(0, result == null ? 0 : 1);
        if (result != null) {
            trunk.state.cells[0] = interner.content(result);
        }
        out.beginChoice();
        out.branch(trunk.state);
        out.endChoice(interner.lotteries.certain());
    }
}
