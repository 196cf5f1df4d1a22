package dev.lodestar.jvm.models.random;

import dev.lodestar.jvm.models.Vm;
import java.util.random.RandomGenerator.SplittableGenerator;

/** It is ideal if it has no seed, or one from a clock, or is split from an ideal generator. */
final class SplittableRandomModel implements RandomGeneratorModel {
    private boolean isIdeal;

    @Vm.Replaces("<init>")
    void withoutSeed() {
        withSeed(0);
        isIdeal = true;
    }

    @Vm.Replaces("<init>")
    void withAnySeed(long seed) {
        if (ClockReadings.makesIdeal(seed)) {
            withoutSeed();
        } else {
            withSeed(seed);
        }
    }

    @Vm.Original("<init>")
    native void withSeed(long seed);

    @Override
    public boolean hasIdealWords() {
        return Coins.unlessRaced(isIdeal, this);
    }

    public int nextInt() {
        return hasIdealWords() ? Coins.bits(Integer.SIZE) : Vm.original();
    }

    public long nextLong() {
        return hasIdealWords() ? Coins.below(0) : Vm.original();
    }

    public SplittableRandomModel split() {
        return hasIdealWords() ? new SplittableRandomModel() : Vm.original();
    }

    public SplittableRandomModel split(SplittableGenerator source) {
        return Coins.areIdeal(source) ? new SplittableRandomModel() : Vm.original();
    }

    /** The inner object that makes its streams. */
    static final class Streams implements RandomGeneratorModel {
        @SuppressWarnings("NullAway.Init")
        private SplittableRandomModel this$0;

        @Override
        public boolean hasIdealWords() {
            return this$0.hasIdealWords();
        }

        public SplittableRandomModel split(SplittableGenerator source) {
            return this$0.split(source);
        }
    }
}
