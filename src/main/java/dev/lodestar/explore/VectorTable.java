package dev.lodestar.explore;

import dev.lodestar.mdp.LimitReached;
import java.util.Arrays;

/** Numbers distinct vectors of longs in the order of their first occurrence, without an object for any of them. */
final class VectorTable {
    private static final int MAX_SLOTS = 1 << 30;
    private static final int MAX_WORDS = Integer.MAX_VALUE - 16;

    private long[] words = new long[64];

    /** Where each vector starts in {@link #words}, and where the next one will. */
    private int[] starts = new int[64];

    /** Open addressing. A slot is 0, or a vector's hash above its number plus one. */
    private long[] slots = new long[64];

    private int size;

    int size() {
        return size;
    }

    long[] words() {
        return words;
    }

    int start(int index) {
        return starts[index];
    }

    long bytes() {
        return 8L * (words.length + (long) slots.length) + 4L * starts.length;
    }

    void clear() {
        if (size > 0) {
            Arrays.fill(slots, 0);
            size = 0;
        }
    }

    int intern(Bits bits) {
        long[] vector = bits.words();
        return intern(vector, 0, bits.length(), hash(vector, 0, bits.length()));
    }

    int intern(long[] source, int from, int to, int hash) {
        int mask = slots.length - 1;
        int slot = home(hash);
        for (long entry; (entry = slots[slot]) != 0; slot = (slot + 1) & mask) {
            if ((int) (entry >>> 32) == hash && holds((int) entry - 1, source, from, to)) {
                return (int) entry - 1;
            }
        }
        append(source, from, to);
        slots[slot] = (long) hash << 32 | size;
        if (size > slots.length / 4 * 3) {
            rehash();
        }
        return size - 1;
    }

    /** Reads the slot of a hash. A loop of these waits for many cache misses at once, where lookups wait for each. */
    long touch(int hash) {
        return slots[home(hash)];
    }

    static int hash(long[] source, int from, int to) {
        long hash = 0;
        for (int at = from; at < to; at++) {
            hash = (hash + source[at]) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 32;
        }
        return (int) ((hash * 0xBF58476D1CE4E5B9L) >>> 32);
    }

    /** From the high bits, so that a rehash writes in order. */
    private int home(int hash) {
        return hash >>> (Integer.numberOfLeadingZeros(slots.length) + 1);
    }

    private boolean holds(int index, long[] source, int from, int to) {
        int start = starts[index];
        if (starts[index + 1] - start != to - from) {
            return false;
        }
        for (int at = from; at < to; at++) {
            if (words[start++] != source[at]) {
                return false;
            }
        }
        return true;
    }

    private void append(long[] source, int from, int to) {
        int end = starts[size];
        long wanted = (long) end + to - from;
        if (wanted > words.length) {
            if (wanted > MAX_WORDS) {
                throw tooLarge();
            }
            words = Arrays.copyOf(words, (int) Math.min(MAX_WORDS, wanted + wanted / 2));
        }
        if (size + 1 == starts.length) {
            starts = Arrays.copyOf(starts, size + size / 2);
        }
        for (int at = from; at < to; at++) {
            words[end++] = source[at];
        }
        starts[++size] = end;
    }

    private void rehash() {
        if (slots.length == MAX_SLOTS) {
            throw tooLarge();
        }
        long[] old = slots;
        slots = new long[2 * old.length];
        for (long entry : old) {
            if (entry != 0) {
                int slot = home((int) (entry >>> 32));
                while (slots[slot] != 0) {
                    slot = (slot + 1) & (slots.length - 1);
                }
                slots[slot] = entry;
            }
        }
    }

    private static LimitReached tooLarge() {
        return new LimitReached(LimitReached.Kind.SIZE, "the states no longer fit in one table");
    }
}
