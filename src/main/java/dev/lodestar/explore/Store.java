package dev.lodestar.explore;

import dev.lodestar.machine.Value;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Mdp;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;

/** The states and rows found so far. Batches are merged in order, so states are numbered as one worker would. */
final class Store {
    final Mdp.Builder rows = new Mdp.Builder();
    final Int2ObjectMap<Value> results = new Int2ObjectLinkedOpenHashMap<>();

    /** The state that every fault leads to, or -1. */
    int fault = -1;

    private VectorTable states = new VectorTable();
    private int handedOut;
    private final Bits bits = new Bits();

    /** For each target of the batch being merged, its number here. */
    private int[] numbers = {};

    Store(State initial) {
        Packing.pack(initial, bits);
        states.intern(bits, bits.hash());
    }

    int size() {
        return states.size();
    }

    /** The number of states that no batch has been given yet. */
    int waiting() {
        return states.size() - handedOut;
    }

    void handOut(Batch batch, int count) {
        handedOut = batch.load(states, handedOut, count);
    }

    void merge(Batch batch, Budget budget) {
        if (numbers.length < batch.hashes.size()) {
            numbers = new int[2 * batch.hashes.size()];
        }
        int[] hashes = batch.hashes.elements();
        states.prefetch(hashes, batch.hashes.size(), numbers);
        int[] stream = batch.stream.elements();
        int known = 0;
        for (int row = 0, at = 0; row < batch.rowEnds.size(); row++) {
            int end = batch.rowEnds.getInt(row);
            if (at == end && batch.results.containsKey(row)) {
                results.put(rows.size(), batch.results.get(row));
            }
            for (; at < end; at++) {
                int word = stream[at];
                if (word == known) {
                    bits.rewind();
                    batch.targets.copy(word, bits);
                    numbers[known++] = states.intern(bits, hashes[word]);
                }
                rows.word(word < 0 ? word : numbers[word]);
            }
            rows.endState();
            if (batch.fault >= 0 && batch.fault < known) {
                fault = numbers[batch.fault];
            }
            if (states.size() > budget.maxStates()) {
                break;
            }
        }
        budget.found(states.size());
    }

    

    /** Frees the states themselves, which the solver does not need, and gives the bytes that they took. */
    long dropStates() {
        long bytes = states.bytes();
        
        states = new VectorTable();
        return bytes;
    }
}
