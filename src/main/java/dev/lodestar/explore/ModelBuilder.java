package dev.lodestar.explore;

import dev.lodestar.explore.store.BitBuffer;
import dev.lodestar.explore.store.Interner;
import dev.lodestar.explore.store.State;
import dev.lodestar.explore.store.StatePacking;
import dev.lodestar.explore.store.VectorTable;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Mdp;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;

/** The states and rows found so far. Batches are merged in order, so states are numbered as one worker would. */
final class ModelBuilder {
    /** Takes the place of rows that are freed, when the heap may have no room for a new one. */
    private static final Mdp.Builder NO_ROWS = new Mdp.Builder();

    Mdp.Builder rows = new Mdp.Builder();
    final Int2ObjectMap<Value> results = new Int2ObjectLinkedOpenHashMap<>();

    /** The state that every fault leads to, or -1. */
    int fault = -1;

    private VectorTable states = new VectorTable();
    private int handedOut;
    private long words;
    private long transitions;

    /** For each target of the batch being merged, its number here. */
    private int[] numbers = {};

    ModelBuilder(State initial) {
        BitBuffer bits = new BitBuffer();
        StatePacking.pack(initial, bits);
        states.intern(bits);
    }

    int size() {
        return states.size();
    }

    long transitions() {
        return transitions;
    }

    /** The number of states that no batch has been given yet. */
    int waiting() {
        return states.size() - handedOut;
    }

    void handOut(Batch batch, int count) {
        handedOut = batch.load(states, handedOut, count);
    }

    void merge(Batch batch, Budget budget) {
        if (numbers.length < batch.targetCount) {
            numbers = new int[2 * batch.targetCount];
        }
        states.prefetch(batch.hashes, batch.targetCount, numbers);
        int[] stream = batch.stream;
        int known = 0;
        for (int row = 0, start = 0; row < batch.rowEnds.size(); row++) {
            int end = batch.rowEnds.getInt(row);
            if (start == end && batch.results.containsKey(row)) {
                results.put(rows.size(), batch.results.get(row));
            }
            int choices = 0;
            for (int at = start; at < end; at++) {
                int word = stream[at];
                if (word == known) {
                    numbers[known++] = states.intern(
                            batch.targets.words, batch.starts[word], batch.starts[word + 1], batch.hashes[word]);
                }
                choices += word >>> 31;
                stream[at] = word < 0 ? word : numbers[word];
            }
            rows.state(stream, start, end, choices);
            words += end - start;
            transitions += end - start - choices;
            start = end;
            if (batch.fault >= 0 && batch.fault < known) {
                fault = numbers[batch.fault];
            }
            if (states.size() > budget.maxStates()) {
                break;
            }
        }
        budget.found(states.size());
    }

    /** Ends the work at a limit. The rows are freed first, which makes room for the sample in a full heap. */
    UnfinishedSearch abandon(Interner interner, long[] savings, boolean isHeapFull) {
        int expanded = rows.size();
        rows = NO_ROWS;
        // A full heap may have left the parts of the newest states half interned.
        StateSample sample = Budget.attempt(
                        () -> StateSample.of(states, isHeapFull ? expanded : states.size(), interner))
                .orElse(StateSample.EMPTY);
        long rowBytes = Integer.BYTES * (words + expanded + 1);
        return new UnfinishedSearch(transitions, dropStates(), rowBytes, savings, sample);
    }

    /** Frees the states themselves, which the solver does not need, and gives the bytes that they took. */
    long dropStates() {
        long bytes = states.bytes();

        states = new VectorTable();
        return bytes;
    }
}
