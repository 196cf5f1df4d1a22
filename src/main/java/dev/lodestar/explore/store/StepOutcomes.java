package dev.lodestar.explore.store;

import dev.lodestar.machine.Memory;
import dev.lodestar.machine.MemoryOverlay;
import dev.lodestar.machine.Move;
import dev.lodestar.machine.Stepper;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.WorkMeter;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Rational;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The outcomes of one step, with equal ones merged. It can take in the tosses that follow: a scheduler loses nothing
 * by seeing a coin sooner.
 */
final class StepOutcomes {
    private static final int MAX_TOSSES = 256;
    private static final int MAX_OUTCOMES = 1024;

    /** Up to this many outcomes, comparing each with each is quicker than a hash table. */
    private static final int FEW = 24;

    private final Stepper stepper;
    private final boolean isChoice;
    private final List<Outcome> outcomes = new ArrayList<>();

    /** The same outcomes, once they are more than a few. */
    private @Nullable Map<Outcome, Outcome> index;

    private int tosses;
    private boolean isSpurious;

    StepOutcomes(Stepper stepper, Task task, Memory memory) {
        this.stepper = stepper;
        this.isChoice = task.effect() == Effect.CHOOSE;
        for (Move move : stepper.step(task, memory)) {
            isSpurious = move.isSpurious();
            add(new Outcome(
                    move, move.spawned(), new Event(task, move.result(), move.label(), null), move.probability()));
        }
    }

    /** Stops at a toss that it has met before, so that a thread which tosses for ever leaves the others their turn. */
    void fuseTosses() {
        Set<Task> met = new HashSet<>();
        for (boolean progress = true; progress; ) {
            progress = false;
            for (Outcome outcome : List.copyOf(outcomes)) {
                Task toss = outcome.move.next();
                if (toss != null && toss.effect().isToss() && tosses < MAX_TOSSES && !met.contains(toss)) {
                    List<Move> moves = stepper.step(toss, outcome.move.heap());
                    if (outcomes.size() + moves.size() > MAX_OUTCOMES) {
                        return;
                    }
                    met.add(toss);
                    replace(outcome, toss, moves);
                    progress = true;
                }
            }
        }
    }

    private void replace(Outcome outcome, Task toss, List<Move> moves) {
        tosses++;
        outcomes.remove(outcome);
        if (index != null) {
            index.remove(outcome);
        }
        for (Move move : moves) {
            Event event = new Event(toss, move.result(), null, outcome.event);
            add(new Outcome(move, outcome.spawned, event, outcome.probability.multiply(move.probability())));
        }
    }

    private void add(Outcome outcome) {
        Outcome equal = index != null ? index.putIfAbsent(outcome, outcome) : find(outcome);
        if (equal != null) {
            equal.probability = equal.probability.add(outcome.probability);
            return;
        }
        outcomes.add(outcome);
        if (index == null && outcomes.size() > FEW) {
            index = new HashMap<>();
            for (Outcome each : outcomes) {
                index.put(each, each);
            }
        }
    }

    private @Nullable Outcome find(Outcome outcome) {
        int at = outcomes.indexOf(outcome);
        return at < 0 ? null : outcomes.get(at);
    }

    /** If the step is for one use, a thread that it leaves alone need not be interned. */
    CachedStep toStep(Interner interner, RecentDistributions distributions, boolean isForOneUse, WorkMeter meter) {
        Branch[] branches = new Branch[outcomes.size()];
        Rational[] probabilities = new Rational[branches.length];
        boolean isSettled = true;
        for (int at = 0; at < branches.length; at++) {
            Outcome outcome = outcomes.get(at);
            Task next = outcome.move.next();
            MemoryOverlay heap = outcome.move.heap();
            boolean writes = !heap.stored().isEmpty();
            boolean isTransient = isForOneUse && outcome.spawned.isEmpty();
            isSettled &= next == null || !next.effect().isToss();
            branches[at] = new Branch(
                    next == null ? null : isTransient ? interner.transientLocal(next) : interner.local(next),
                    writes ? new IntArrayList(heap.stored().keySet()).toIntArray() : Value.NO_CELLS,
                    interner.contents(writes ? heap.stored().values() : List.of()),
                    interner.contents(heap.allocated()),
                    interner.locals(outcome.spawned),
                    outcome.event,
                    heap.spared());
            probabilities[at] = outcome.probability;
            LocalState local = branches[at].next();
            meter.add(1 + heap.allocated().size() + (local == null ? 0 : local.cells.length));
        }
        if (isChoice) {
            Rational options = Rational.ZERO;
            for (Rational count : probabilities) {
                options = options.add(count);
            }
            for (int at = 0; at < probabilities.length; at++) {
                probabilities[at] = probabilities[at].divide(options);
            }
        }
        return new CachedStep(branches, distributions.of(probabilities), isSettled, tosses, isSpurious);
    }

    private static final class Outcome {
        final Move move;
        final List<Task> spawned;
        final Event event;
        private final int hash;
        Rational probability;

        Outcome(Move move, List<Task> spawned, Event event, Rational probability) {
            this.move = move;
            this.spawned = spawned;
            this.event = event;
            this.probability = probability;
            this.hash = 31 * Objects.hashCode(move.next()) + move.heap().hashCode();
        }

        @Override
        public boolean equals(@Nullable Object object) {
            return object instanceof Outcome other
                    && hash == other.hash
                    && Objects.equals(move.next(), other.move.next())
                    && move.heap().equals(other.move.heap())
                    && spawned.equals(other.spawned);
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }
}
