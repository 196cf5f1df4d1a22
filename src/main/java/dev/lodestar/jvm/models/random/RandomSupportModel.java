package dev.lodestar.jvm.models.random;

import dev.lodestar.jvm.models.Vm;
import java.util.random.RandomGenerator;

/** A bounded draw from an ideal generator is one toss, where the JDK would reject and draw again. */
final class RandomSupportModel {

    static int boundedNextInt(RandomGenerator generator, int bound) {
        return Coins.areIdeal(generator) ? (int) Coins.below(bound) : Vm.original();
    }

    static int boundedNextInt(RandomGenerator generator, int origin, int bound) {
        return origin < bound && Coins.areIdeal(generator)
                ? (int) (origin + Coins.below((long) bound - origin))
                : Vm.original();
    }

    static long boundedNextLong(RandomGenerator generator, long bound) {
        return Coins.areIdeal(generator) ? Coins.below(bound) : Vm.original();
    }

    static long boundedNextLong(RandomGenerator generator, long origin, long bound) {
        return origin < bound && Coins.areIdeal(generator) ? origin + Coins.below(bound - origin) : Vm.original();
    }
}
