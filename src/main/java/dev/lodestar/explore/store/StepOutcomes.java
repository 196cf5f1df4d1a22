package dev.lodestar.explore.store;

import dev.lodestar.machine.Memory;
import dev.lodestar.machine.MemoryOverlay;
import dev.lodestar.machine.Move;
import dev.lodestar.machine.Stepper;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.mdp.Distribution;
import dev.lodestar.mdp.Rational;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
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

    private final Stepper stepper;
    private final boolean isChoice;
    private final Map<Outcome, Outcome> outcomes = new LinkedHashMap<>();
    private int tosses;

    StepOutcomes(Stepper stepper, Task task, Memory memory) {
        this.stepper = stepper;
        this.isChoice = task.effect() == Effect.CHOOSE;
        for (Move move : stepper.step(task, memory)) {
            add(new Outcome(
                    move, move.spawned(), new Event(task, move.result(), move.label(), null), move.probability()));
        }
    }

    /** Stops at a toss that it has met before, so that a thread which tosses for ever leaves the others their turn. */
    void fuseTosses() {
        Set<Task> met = new HashSet<>();
        for (boolean progress = true; progress; ) {
            progress = false;
            for (Outcome outcome : List.copyOf(outcomes.keySet())) {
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
        for (Move move : moves) {
            Event event = new Event(toss, move.result(), null, outcome.event);
            add(new Outcome(move, outcome.spawned, event, outcome.probability.multiply(move.probability())));
        }
    }

    private void add(Outcome outcome) {
        Outcome equal = outcomes.putIfAbsent(outcome, outcome);
        if (equal != null) {
            equal.probability = equal.probability.add(outcome.probability);
        }
    }

    CachedStep toStep(Interner interner) {
        Branch[] branches = new Branch[outcomes.size()];
        List<Rational> probabilities = new ArrayList<>();
        boolean isSettled = true;
        for (Outcome outcome : outcomes.keySet()) {
            Task next = outcome.move.next();
            MemoryOverlay heap = outcome.move.heap();
            isSettled &= next == null || !next.effect().isToss();
            branches[probabilities.size()] = new Branch(
                    next == null ? null : interner.local(next),
                    new IntArrayList(heap.stored().keySet()).toIntArray(),
                    interner.contents(heap.stored().values()),
                    interner.contents(heap.allocated()),
                    interner.locals(outcome.spawned),
                    outcome.event);
            probabilities.add(outcome.probability);
        }
        if (isChoice) {
            Rational options = probabilities.stream().reduce(Rational.ZERO, Rational::add);
            probabilities.replaceAll(count -> count.divide(options));
        }
        Distribution distribution = branches.length < 2
                ? interner.distributions.certain()
                : interner.distributions.of(probabilities, Rational.ZERO);
        return new CachedStep(branches, distribution, isSettled, tosses);
    }

    private static final class Outcome {
        final Move move;
        final List<Task> spawned;
        final Event event;
        Rational probability;

        Outcome(Move move, List<Task> spawned, Event event, Rational probability) {
            this.move = move;
            this.spawned = spawned;
            this.event = event;
            this.probability = probability;
        }

        @Override
        public boolean equals(@Nullable Object object) {
            return object instanceof Outcome other
                    && Objects.equals(move.next(), other.move.next())
                    && move.heap().equals(other.move.heap())
                    && spawned.equals(other.spawned);
        }

        @Override
        public int hashCode() {
            return 31 * Objects.hashCode(move.next()) + move.heap().hashCode();
        }
    }
}
