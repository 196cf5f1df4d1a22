package dev.lodestar.explore;

import dev.lodestar.machine.Effect;
import dev.lodestar.machine.Renaming;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Lottery;
import dev.lodestar.mdp.Rational;
import org.jspecify.annotations.Nullable;

/** Gives the choices of a state of the program's decision process. */
final class ModelExpander extends Expander {
    private final boolean reduces;
    private final Chain.Mode mode;
    private final Movers movers = new Movers();
    private final Chain trunk;
    private final Chain twig;

    ModelExpander(Interner interner, int staticCells, Strategy strategy, Budget budget) {
        super(interner, staticCells, strategy == Strategy.REDUCED || strategy == Strategy.SYMMETRIC, budget);
        this.reduces = strategy == Strategy.REDUCED;
        this.mode =
                reduces ? Chain.Mode.EAGER : strategy == Strategy.SEQUENTIAL ? Chain.Mode.SEQUENTIAL : Chain.Mode.PLAIN;
        this.trunk = new Chain(steps, movers, savings);
        this.twig = new Chain(steps, movers, savings);
    }

    @Override
    void expand(State state, Transitions out) {
        if (mode == Chain.Mode.SEQUENTIAL) {
            offer(state, state.threadCount - 1, out); // The newest thread has no threads to wait for.
            return;
        }
        int exclusive = state.atomicThread();
        if (exclusive >= 0) {
            offer(state, exclusive, out);
            return;
        }
        if (reduces && offerUrgent(state, out)) {
            return;
        }
        boolean enabled = false;
        boolean hasSpun = false; // A step of any thread that spins leads back here, so one is enough.
        for (int thread = 0; thread < state.threadCount; thread++) {
            boolean spins = reduces && state.threads[thread].effect == Effect.SPIN;
            enabled |= !(spins && hasSpun) && !isTwin(state, thread) && offer(state, thread, out);
            hasSpun |= spins;
        }
        if (!enabled) {
            end(state, -1, null, out);
        }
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
            end(
                    state,
                    thread,
                    local.effect == Effect.EXIT ? Renaming.normalise(local.task.result(), staticCells) : null,
                    out);
            return true;
        }
        // In a thread on its own, fusing tosses saves no interleaving, and only multiplies transitions.
        Step step = steps.step(state, local, reduces && !movers.isAlone(state, thread));
        if (step.branches().length > 1 && local.effect != Effect.CHOOSE) {
            trunk.begin(state, thread, mode);
            finish(step, out);
            return true;
        }

        for (Branch branch : step.branches()) {
            trunk.begin(state, thread, mode);
            trunk.take(branch);
            savings[Reduction.TOSS.ordinal()] += step.fusedTosses();
            finish(local.movesRight ? trunk.commit() : trunk.run(true), out);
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
}
