package dev.lodestar.explore.store;

import java.util.Arrays;

/** A growing array of words, written as bit fields. It holds any number of vectors, each padded to whole words. */
public final class BitBuffer {
    public int[] words = new int[16];
    public int length;

    /** The bits that are written and not yet in a word, or read from a word and not yet taken. */
    private long buffer;

    private int buffered;

    /** The bits that it takes to write the number. */
    public static int width(int number) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(number);
    }

    public static int hash(int[] words, int from, int to) {
        long hash = 0;
        for (int at = from; at < to; at++) {
            hash = ((hash << 29) + (hash >>> 35) + words[at]) * 0x9E3779B97F4A7C15L;
        }
        return (int) (((hash ^ (hash >>> 32)) * 0xBF58476D1CE4E5B9L) >>> 32);
    }

    /** Writing never checks for room. */
    public void reserve(int more) {
        if (length + more > words.length) {
            words = Arrays.copyOf(words, 2 * (length + more));
        }
    }

    /** Goes on writing, or reading, at a word. */
    public void seek(int word) {
        length = word;
        buffer = 0;
        buffered = 0;
    }

    public void write(int field, int width) {
        buffer |= (long) field << buffered;
        buffered += width;
        if (buffered >= Integer.SIZE) {
            words[length++] = (int) buffer;
            buffer >>>= Integer.SIZE;
            buffered -= Integer.SIZE;
        }
    }

    /** As {@link #write} for each id, but in registers and without a branch: it is the search's hottest loop. */
    void writeIds(Interned[] items, int count, int width) {
        long bits = buffer;
        int used = buffered;
        int at = length;
        for (int index = 0; index < count; index++) {
            bits |= (long) items[index].id << used;
            used += width;
            words[at] = (int) bits;
            at += used >>> 5;
            bits >>>= used & 32;
            used &= 31;
        }
        buffer = bits;
        buffered = used;
        length = at;
    }

    /** Pads the last word. */
    public void finish() {
        words[length] = (int) buffer;
        seek(buffered > 0 ? length + 1 : length);
    }

    int read(int width) {
        if (buffered < width) {
            buffer |= (words[length++] & 0xFFFFFFFFL) << buffered;
            buffered += Integer.SIZE;
        }
        int field = (int) (buffer & ((1L << width) - 1));
        buffer >>>= width;
        buffered -= width;
        return field;
    }
}
