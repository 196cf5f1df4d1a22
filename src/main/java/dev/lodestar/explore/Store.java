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
    private int[] hashes = {};
    private int[] numbers = {};

    /** Keeps the reads of {@link VectorTable#touch} from being optimised away. */
    long touched;

    Store(State initial) {
        Bits bits = new Bits();
        Packing.pack(initial, bits);
        states.intern(bits);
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
        VectorTable targets = batch.targets;
        prefetch(targets);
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
                    numbers[known++] =
                            states.intern(targets.words(), targets.start(word), targets.start(word + 1), hashes[word]);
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

    private void prefetch(VectorTable targets) {
        if (hashes.length < targets.size()) {
            hashes = new int[2 * targets.size()];
            numbers = new int[2 * targets.size()];
        }
        for (int index = 0; index < targets.size(); index++) {
            hashes[index] = VectorTable.hash(targets.words(), targets.start(index), targets.start(index + 1));
        }
        long sum = 0;
        for (int index = 0; index < targets.size(); index++) {
            sum += states.touch(hashes[index]);
        }
        touched = sum;
    }

    /** Frees the states themselves, which the solver does not need, and gives the bytes that they took. */
    long dropStates() {
        long bytes = states.bytes();
        hashes = new int[0];
        numbers = hashes;
        states = new VectorTable();
        return bytes;
    }
}
