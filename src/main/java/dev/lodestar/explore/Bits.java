package dev.lodestar.explore;

import java.util.Arrays;

/** A string of bit fields, written from the front. */
final class Bits {
    private long[] words = new long[4];
    private int full;

    /** The word being written, and how many of its bits are used. */
    private long current;

    private int used;

    /** The bits that it takes to write the number. */
    static int width(int number) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(number);
    }

    void clear() {
        full = 0;
        current = 0;
        used = 0;
    }

    void write(int field, int width) {
        current |= (long) field << used;
        used += width;
        if (used >= Long.SIZE) {
            if (full + 1 == words.length) {
                words = Arrays.copyOf(words, 2 * words.length);
            }
            words[full++] = current;
            used -= Long.SIZE;
            current = (long) field >>> (width - used);
        }
    }

    /** The first {@link #length} of these hold the string. */
    long[] words() {
        words[full] = current;
        return words;
    }

    int length() {
        return used == 0 ? full : full + 1;
    }

    /** The field that starts at a bit of an array. */
    static int read(long[] words, long at, int width) {
        if (width == 0) {
            return 0;
        }
        int word = (int) (at >>> 6);
        int offset = (int) at & 63;
        long bits = words[word] >>> offset;
        if (offset + width > Long.SIZE) {
            bits |= words[word + 1] << (Long.SIZE - offset);
        }
        return (int) (bits & ((1L << width) - 1));
    }
}
