package dev.lodestar.jvm.models.random;

import dev.lodestar.jvm.models.Vm;
import java.util.Random;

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

    /** Whether the object is a generator whose draws are ideal coins, and that has no code of its own for them. */
    static boolean areIdeal(Object generator) {
        return generator instanceof RandomModel random
                ? random.isIdeal
                        && !Vm.overrides(random, Random.class, "next(Int|Long|Double|Float|Boolean|Bytes)?\\(.*")
                : generator instanceof SplittableRandomModel splittable && splittable.isIdeal;
    }
}
