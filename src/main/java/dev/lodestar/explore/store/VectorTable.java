package dev.lodestar.explore.store;

import dev.lodestar.Limit;
import dev.lodestar.mdp.IntPages;
import dev.lodestar.mdp.LimitReached;

/** Numbers distinct vectors in the order of their first occurrence, without an object for any. Each implies its length. */
public final class VectorTable {
    private static final int MAX_SLOTS = 1 << 30;
    private static final int REHASH_GROUP = 256;

    /** Below this many slots the table is in the processor's cache anyway. */
    private static final int CACHED = 1 << 19;

    /** From this many slots on, memory counts for more than short probes. */
    private static final int LARGE = 1 << 22;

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

    public VectorTable() {
        starts.add(0);
    }

    public int size() {
        return starts.size() - 1;
    }

    public long bytes() {
        return Integer.BYTES * ((long) words.size() + starts.size() + slots.length);
    }

    /** Appends a vector to the bits. */
    public void copy(int index, BitBuffer bits) {
        int start = starts.get(index);
        int end = starts.get(index + 1);
        bits.reserve(end - start);
        for (int at = start; at < end; at++) {
            bits.words[bits.length++] = words.get(at);
        }
    }

    public int intern(BitBuffer vector) {
        return intern(vector.words, 0, vector.length, BitBuffer.hash(vector.words, 0, vector.length));
    }

    public int intern(int[] source, int from, int to, int hash) {
        int mask = slots.length - 1;
        int slot = hash & mask;
        for (int entry; (entry = slots[slot]) != 0; slot = (slot + 1) & mask) {
            if (((entry ^ hash) & ~mask) == 0 && holds((entry & mask) - 1, source, from, to)) {
                return (entry & mask) - 1;
            }
        }
        words.add(source, from, to);
        starts.add(words.size());
        int size = size();
        slots[slot] = (hash & ~mask) | size;
        if (size > (slots.length < LARGE ? slots.length / 2 : slots.length / 4 * 3)) {
            rehash();
        }
        return size - 1;
    }

    /** Reads what looking these up will need. A loop of plain reads waits for many cache misses at once. */
    public void prefetch(int[] hashes, int count, int[] scratch) {
        if (slots.length < CACHED) {
            return;
        }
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

    /** No vector is a prefix of another, so a shorter one differs before it ends. */
    private boolean holds(int index, int[] source, int from, int to) {
        for (int at = from, own = starts.get(index); at < to; at++) {
            if (words.get(own++) != source[at]) {
                return false;
            }
        }
        return true;
    }

    private void rehash() {
        if (slots.length == MAX_SLOTS) {
            throw new LimitReached(Limit.Kind.SIZE, "the states no longer fit in one table");
        }
        int mask = 2 * slots.length - 1;
        slots = new int[0]; // The old table can go before the new one comes.
        slots = new int[mask + 1];
        BitBuffer vector = new BitBuffer();
        int[] hashes = new int[REHASH_GROUP];
        for (int first = 0; first < size(); first += REHASH_GROUP) {
            int count = Math.min(REHASH_GROUP, size() - first);
            for (int index = 0; index < count; index++) {
                vector.seek(0);
                copy(first + index, vector);
                hashes[index] = BitBuffer.hash(vector.words, 0, vector.length);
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
