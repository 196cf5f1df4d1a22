package dev.lodestar.explore;

import java.util.Arrays;
import dev.lodestar.mdp.IntPages;
import dev.lodestar.mdp.LimitReached;

/** Numbers distinct bit strings in the order of their first occurrence, without an object for any of them. */
final class VectorTable {
    private static final int MAX_SLOTS = 1 << 30;
    private static final int REHASH_GROUP = 256;

    private final IntPages words = new IntPages();

    /** Where each vector starts in {@link #words}, and where the next one will. */
    private final IntPages starts = new IntPages();

    /**
     * Open addressing. A slot is 0, or a vector's number plus one in the bits that index the table, under the rest of its
     * hash.
     */
    private int[] slots = new int[64];

    /** Keeps the reads of {@link #prefetch} from being optimised away. */
    int fetched;

    VectorTable() {
        starts.add(0);
    }

    int size() {
        return starts.size() - 1;
    }

    long bytes() {
        return Integer.BYTES * ((long) words.size() + starts.size() + slots.length);
    }

    void clear() {
        Arrays.fill(slots, 0);
        words.clear();
        starts.clear();
        starts.add(0);
    }

    /** Adds a vector's words to the bits. */
    void copy(int index, Bits bits) {
        for (int at = starts.get(index), end = starts.get(index + 1); at < end; at++) {
            bits.add(words.get(at));
        }
    }

    int intern(Bits vector, int hash) {
        int mask = slots.length - 1;
        int slot = hash & mask;
        for (int entry; (entry = slots[slot]) != 0; slot = (slot + 1) & mask) {
            if (((entry ^ hash) & ~mask) == 0 && holds((entry & mask) - 1, vector)) {
                return (entry & mask) - 1;
            }
        }
        for (int index = 0; index < vector.length(); index++) {
            words.add(vector.word(index));
        }
        starts.add(words.size());
        slots[slot] = (hash & ~mask) | size();
        if (size() > slots.length / 4 * 3) {
            rehash();
        }
        return size() - 1;
    }

    /** Reads what looking these up will need. A loop of plain reads waits for many cache misses at once. */
    void prefetch(int[] hashes, int count, int[] scratch) {
        int mask = slots.length - 1;
        for (int index = 0; index < count; index++) {
            scratch[index] = slots[hashes[index] & mask];
        }
        int found = 0;
        for (int index = 0; index < count; index++) {
            int entry = scratch[index];
            if (entry != 0 && ((entry ^ hashes[index]) & ~mask) == 0) {
                scratch[found++] = starts.get((entry & mask) - 1);
            }
        }
        int sum = 0;
        for (int index = 0; index < found; index++) {
            sum += words.get(scratch[index]);
        }
        fetched = sum;
    }

    private boolean holds(int index, Bits vector) {
        int start = starts.get(index);
        if (starts.get(index + 1) - start != vector.length()) {
            return false;
        }
        for (int at = 0; at < vector.length(); at++) {
            if (words.get(start + at) != vector.word(at)) {
                return false;
            }
        }
        return true;
    }

    private void rehash() {
        if (slots.length == MAX_SLOTS) {
            throw new LimitReached(LimitReached.Kind.SIZE, "the states no longer fit in one table");
        }
        int mask = 2 * slots.length - 1;
        slots = new int[0]; // The old table can go before the new one comes.
        slots = new int[mask + 1];
        Bits vector = new Bits();
        int[] hashes = new int[REHASH_GROUP];
        for (int first = 0; first < size(); first += REHASH_GROUP) {
            int count = Math.min(REHASH_GROUP, size() - first);
            for (int index = 0; index < count; index++) {
                vector.rewind();
                copy(first + index, vector);
                hashes[index] = vector.hash();
            }
            for (int index = 0; index < count; index++) {
                fetched += slots[hashes[index] & mask];
            }
            for (int index = 0; index < count; index++) {
                int slot = hashes[index] & mask;
                while (slots[slot] != 0) {
                    slot = (slot + 1) & mask;
                }
                slots[slot] = (hashes[index] & ~mask) | (first + index + 1);
            }
        }
    }
}
