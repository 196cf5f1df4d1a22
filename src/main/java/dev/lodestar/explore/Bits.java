package dev.lodestar.explore;

import java.util.Arrays;

/** A string of bit fields in ints. */
final class Bits {
    private int[] words = new int[8];
    private int length;

    /** The bits that are written and not yet in a word, or read from a word and not yet taken. */
    private long buffer;

    private int buffered;

    /** The bits that it takes to write the number. */
    static int width(int number) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(number);
    }

    /** Starts to write, or to read, at the front. */
    void rewind() {
        length = 0;
        buffer = 0;
        buffered = 0;
    }

    void write(int field, int width) {
        buffer |= (long) field << buffered;
        buffered += width;
        if (buffered >= Integer.SIZE) {
            add((int) buffer);
            buffer >>>= Integer.SIZE;
            buffered -= Integer.SIZE;
        }
    }

    /** Pads the last word. */
    void finish() {
        if (buffered > 0) {
            add((int) buffer);
        }
    }

    void add(int word) {
        if (length == words.length) {
            words = Arrays.copyOf(words, 2 * length);
        }
        words[length++] = word;
    }

    int read(int width) {
        if (buffered < width) {
            buffer |= Integer.toUnsignedLong(words[length++]) << buffered;
            buffered += Integer.SIZE;
        }
        int field = (int) (buffer & ((1L << width) - 1));
        buffer >>>= width;
        buffered -= width;
        return field;
    }

    /** Goes on reading at the next word. */
    void skipPadding() {
        buffer = 0;
        buffered = 0;
    }

    int word(int index) {
        return words[index];
    }

    int length() {
        return length;
    }

    int hash() {
        long hash = 0;
        for (int index = 0; index < length; index++) {
            hash = (Long.rotateLeft(hash, 29) + words[index]) * 0x9E3779B97F4A7C15L;
        }
        return (int) (((hash ^ (hash >>> 32)) * 0xBF58476D1CE4E5B9L) >>> 32);
    }
}
