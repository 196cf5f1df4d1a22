package dev.lodestar.jvm.models.random;

import dev.lodestar.jvm.models.Vm;

/** The draws of an ideal generator. */
final class Coins {
    /** Up to here a draw is a plain toss. */
    private static final int NARROW = 1024;

    private Coins() {}

    /** The bound is unsigned, and 0 stands for 2^64. */
    static long below(long bound) {
        return (bound > 0 && bound <= NARROW) || Vm.drawsWholeWords() ? Vm.uniform(bound) : Vm.wide(bound);
    }

    static int bits(int count) {
        return (int) below(1L << count);
    }

    static double fraction() {
        return (double) below(1L << 53) * 0x1.0p-53;
    }

    static void fill(byte[] bytes) {
        for (int index = 0, word = 0; index < bytes.length; index++, word >>= Byte.SIZE) {
            if (index % Integer.BYTES == 0) {
                word = bits(Integer.SIZE);
            }
            bytes[index] = (byte) word;
        }
    }

    /** Whether its {@code nextInt()} and {@code nextLong()} are ideal coins, with no code of the program in them. */
    static boolean areIdeal(Object generator) {
        return ((RandomGeneratorModel) generator).hasIdealWords();
    }

    /** For a generator that is not thread-safe, whose draws can repeat each other if threads race for them. */
    static boolean unlessRaced(boolean isIdeal, Object generator) {
        if (isIdeal && Vm.isExposed(generator)) {
            Vm.assume("independent-draws");
        }
        return isIdeal;
    }

    /** A number that stands for any seed. The analysis stops if the program needs its value. */
    static native long unknownSeed();

    static native boolean isUnknownSeed(long seed);

    static native boolean classPathListsGenerators();
}
