package dev.lodestar.jvm.models.random;

import dev.lodestar.jvm.models.Vm;
import java.util.random.RandomGenerator;

/** A bounded draw from an ideal generator is one toss, where the JDK would reject and draw again. */
final class RandomSupportModel {
    private RandomSupportModel() {}

    static int boundedNextInt(RandomGenerator generator, int bound) {
        return Coins.areIdeal(generator) ? (int) Coins.below(bound) : seededInt(generator, bound);
    }

    static int boundedNextInt(RandomGenerator generator, int origin, int bound) {
        return origin < bound && Coins.areIdeal(generator)
                ? (int) (origin + Coins.below((long) bound - origin))
                : seededInt(generator, origin, bound);
    }

    static long boundedNextLong(RandomGenerator generator, long bound) {
        return Coins.areIdeal(generator) ? Coins.below(bound) : seededLong(generator, bound);
    }

    static long boundedNextLong(RandomGenerator generator, long origin, long bound) {
        return origin < bound && Coins.areIdeal(generator)
                ? origin + Coins.below(bound - origin)
                : seededLong(generator, origin, bound);
    }

    @Vm.Original("boundedNextInt")
    static native int seededInt(RandomGenerator generator, int bound);

    @Vm.Original("boundedNextInt")
    static native int seededInt(RandomGenerator generator, int origin, int bound);

    @Vm.Original("boundedNextLong")
    static native long seededLong(RandomGenerator generator, long bound);

    @Vm.Original("boundedNextLong")
    static native long seededLong(RandomGenerator generator, long origin, long bound);
}
