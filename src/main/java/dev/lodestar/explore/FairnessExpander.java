package dev.lodestar.explore;

import static java.util.Objects.requireNonNull;

import dev.lodestar.explore.store.Branch;
import dev.lodestar.explore.store.CachedStep;
import dev.lodestar.explore.store.History;
import dev.lodestar.explore.store.Interner;
import dev.lodestar.explore.store.LocalState;
import dev.lodestar.explore.store.State;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Distribution;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Gives the choices of a state, each labelled with whose turn it is and where the threads go. Threads are still sorted, and tosses
 * still taken at once. No other step is fused: that could hide a moment in which a thread is blocked, and so is owed no turn.
 */
final class FairnessExpander extends Expander {
    private final ThreadMoves moves;
    private final boolean reduces;
    private final State source = new State();
    private final State target = new State();
    private final Int2ObjectMap<History> beginnings = new Int2ObjectOpenHashMap<>();

    FairnessExpander(Interner interner, int staticCells, ThreadMoves moves, boolean reduces, Budget budget) {
        super(interner, staticCells, reduces, budget);
        this.moves = moves;
        this.reduces = reduces;
    }

    @Override
    public void expand(State state, Transitions out) {
        source.copyFrom(state);
        if (source.history == null) { // The names in a history are what follows a thread through the sorting.
            source.history = beginnings.computeIfAbsent(state.threadCount, History::of);
        }
        int exclusive = source.atomicThread();
        boolean enabled = false;
        for (int thread = 0; thread < source.threadCount; thread++) {
            enabled |= (exclusive < 0 || thread == exclusive) && offer(thread, out);
        }
        if (!enabled) {
            offerEnd(-1, ended(source, -1, null), out);
        }
    }

    /** Whether the thread can step. */
    private boolean offer(int thread, Transitions out) {
        LocalState local = source.threads[thread];
        if (local.endsRun) {
            offerEnd(thread, endedBy(source, thread), out);
            return true;
        }
        CachedStep step = steps.step(source, local, reduces);
        if (local.effect == Effect.CHOOSE) {
            for (Branch option : step.branches()) {
                offer(thread, new Branch[] {option}, interner.distributions.certain(), out);
            }
        } else if (step.branches().length > 0) {
            offer(thread, step.branches(), step.distribution(), out);
        }
        return step.branches().length > 0;
    }

    private void offer(int thread, Branch[] branches, Distribution distribution, Transitions out) {
        IntArrayList places = new IntArrayList(branches.length * source.threadCount);
        out.beginChoice();
        for (Branch branch : branches) {
            target.copyFrom(source);
            target.apply(thread, branch);
            canonicaliser.canonicalise(target);
            for (int place = 0; place < source.threadCount; place++) {
                places.add(requireNonNull(target.history)
                        .placeOf(requireNonNull(source.history).name(place)));
            }
            out.branch(target);
        }
        out.endChoice(labelled(distribution, thread, places));
    }

    private void offerEnd(int thread, State end, Transitions out) {
        out.beginChoice();
        out.branch(end);
        out.endChoice(labelled(
                interner.distributions.certain(),
                thread,
                new IntArrayList(Collections.nCopies(source.threadCount, -1))));
    }

    private Distribution labelled(Distribution distribution, int thread, IntArrayList places) {
        ThreadMoves.Label label = new ThreadMoves.Label(source.threadCount, thread, source.atomicThread() >= 0, places);
        return interner.distributions.charged(distribution, List.of(), moves.action(label));
    }
}
