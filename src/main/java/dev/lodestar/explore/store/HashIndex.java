package dev.lodestar.explore.store;

import dev.lodestar.Limit;
import dev.lodestar.mdp.LimitReached;

/** Numbers items from 0, and finds the numbers that have a hash. The caller keeps the items, and compares them. */
final class HashIndex {
    private static final int MAX_SLOTS = 1 << 30;

    /** Open addressing. A slot is 0, or a hash above a number plus one. */
    private long[] slots = new long[64];

    private int size;

    int size() {
        return size;
    }

    /** The first slot with that hash, or the free one where it would go. */
    int first(int hash) {
        return next(hash - 1, hash);
    }

    /** The same, after a slot that held another item. */
    int next(int after, int hash) {
        int mask = slots.length - 1;
        int slot = (after + 1) & mask;
        while (slots[slot] != 0 && (int) (slots[slot] >> Integer.SIZE) != hash) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    /** -1 for a free slot. */
    int id(int slot) {
        return (int) slots[slot] - 1;
    }

    /** Gives the next number to the free slot that a search for the hash has just ended at. */
    void add(int slot, int hash) {
        slots[slot] = ((long) hash << Integer.SIZE) | ++size;
        if (size > slots.length / 4 * 3) {
            grow();
        }
    }

    private void grow() {
        if (slots.length == MAX_SLOTS) {
            throw new LimitReached(Limit.Kind.SIZE, "the local states no longer fit in one table");
        }
        long[] larger = new long[2 * slots.length];
        int mask = larger.length - 1;
        for (long entry : slots) {
            if (entry != 0) {
                int slot = (int) (entry >> Integer.SIZE) & mask;
                while (larger[slot] != 0) {
                    slot = (slot + 1) & mask;
                }
                larger[slot] = entry;
            }
        }
        slots = larger;
    }
}
