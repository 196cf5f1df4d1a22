package dev.lodestar.explore;

import dev.lodestar.explore.reduce.FusedTransition;
import dev.lodestar.explore.reduce.LeftMovers;
import dev.lodestar.explore.reduce.Reduction;
import dev.lodestar.explore.store.Branch;
import dev.lodestar.explore.store.CachedStep;
import dev.lodestar.explore.store.Interner;
import dev.lodestar.explore.store.LocalState;
import dev.lodestar.explore.store.State;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Costs;
import dev.lodestar.mdp.Distribution;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives the choices of a state of the program's decision process. */
public final class ModelExpander extends Expander {
    private final boolean reduces;
    private final FusedTransition.Mode mode;
    private final LeftMovers movers;
    private final FusedTransition prefix;
    private final FusedTransition suffix;
    private final List<Costs> charges = new ArrayList<>();

    public ModelExpander(Interner interner, int staticCells, Strategy strategy, Budget budget) {
        super(interner, staticCells, strategy == Strategy.REDUCED || strategy == Strategy.SYMMETRIC, budget);
        this.reduces = strategy == Strategy.REDUCED;
        this.mode = reduces
                ? FusedTransition.Mode.EAGER
                : strategy == Strategy.SEQUENTIAL ? FusedTransition.Mode.SEQUENTIAL : FusedTransition.Mode.PLAIN;
        this.movers = new LeftMovers(steps, budget);
        this.prefix = new FusedTransition(interner, steps, movers, savings, budget);
        this.suffix = new FusedTransition(interner, steps, movers, savings, budget);
    }

    @Override
    public void expand(State state, Transitions out) {
        if (mode == FusedTransition.Mode.SEQUENTIAL) {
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
        // The last thread of a cycle has yet to ask for its lock, so that fault is a step like any other.
        if (!enabled || state.hasCycle()) {
            end(state, -1, null, out);
        }
    }

    /**
     * Offers a left-mover that a transition has left over, as the only choice. After it the thread is gone or nearer to
     * an ordinary step, so the others are not ignored for ever.
     */
    private boolean offerUrgent(State state, Transitions out) {
        for (int thread = 0; thread < state.threadCount; thread++) {
            LocalState local = state.threads[thread];
            if (local.effect.isToss()
                    || local.effect == Effect.JOIN_ALL
                    || (local.effect == Effect.EXIT && thread > 0)) {
                if (!movers.isAlone(state, thread)) {
                    CachedStep step = steps.step(state, local, true);
                    if (step.branches().length > 0 && step.isSettled()) {
                        prefix.begin(state, thread, FusedTransition.Mode.QUIET);
                        finish(step, out);
                        return true;
                    }
                }
            }
        }
        return false;
    }

    /** Whether the thread can step, otherwise than by waking for no reason. */
    private boolean offer(State state, int thread, Transitions out) {
        LocalState local = state.threads[thread];
        if (local.endsRun) {
            offerCertain(endedBy(state, thread), out);
            return true;
        }
        // In a thread on its own, fusing tosses saves no interleaving, and only multiplies transitions.
        CachedStep step = steps.step(state, local, reduces && !movers.isAlone(state, thread));
        if (step.branches().length > 1 && local.effect != Effect.CHOOSE) {
            prefix.begin(state, thread, mode);
            finish(step, out);
            return true;
        }

        for (Branch branch : step.branches()) {
            prefix.begin(state, thread, mode);
            prefix.take(branch);
            savings[Reduction.TOSS.ordinal()] += step.fusedTosses();
            finish(local.movesRight ? prefix.commit() : prefix.run(true), out);
        }
        return step.branches().length > 0 && !step.isSpurious();
    }

    /** Offers the prefix as a choice, with a suffix for each outcome of its last step if it has such a step. */
    private void finish(@Nullable CachedStep last, Transitions out) {
        out.beginChoice();
        charges.clear();
        Distribution distribution = last == null ? interner.distributions.certain() : last.distribution();
        if (last == null) {
            charges.add(prefix.cost);
            canonicaliser.canonicalise(prefix.state);
            out.branch(prefix.state);
        } else {
            savings[Reduction.TOSS.ordinal()] += last.fusedTosses();
            for (int index = 0; index < last.branches().length; index++) {
                suffix.continueFrom(prefix);
                suffix.take(last.branches()[index]);
                suffix.run(false);
                charges.add(suffix.cost);
                canonicaliser.canonicalise(suffix.state);
                out.branch(suffix.state);
            }
        }
        out.endChoice(interner.distributions.charged(distribution, charges, 0));
    }
}
