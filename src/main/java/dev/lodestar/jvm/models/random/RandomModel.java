package dev.lodestar.jvm.models.random;

import dev.lodestar.jvm.models.Vm;
import java.util.Random;

/** It is ideal while it has no seed, or one from a clock. Any other is the JDK's own code. */
class RandomModel implements RandomGeneratorModel {
    private static final int STATE_BITS = 48;

    boolean isIdeal;

    /** While the constructor waits for a subclass's {@code setSeed} to pass its seed on. */
    private boolean awaitsSeed;

    private boolean haveNextNextGaussian;

    /** Only for the compiler. */
    RandomModel(long seed) {}

    @Vm.Replaces("<init>")
    void withoutSeed() {
        if (!Vm.overrides(this, Random.class, "setSeed\\(J\\)V")) {
            withSeed(0);
            isIdeal = true;
        } else if (Vm.drawsWholeWords()) {
            withSeed(Coins.below(0));
        } else {
            awaitsSeed = true;
            withSeed(Coins.unknownSeed());
            awaitsSeed = false;
        }
    }

    /** A subclass gets its seed through {@code setSeed}. */
    @Vm.Replaces("<init>")
    void withAnySeed(long seed) {
        Class<?> type = getClass();
        if (type == Random.class && ClockReadings.makesIdeal(seed)) {
            withoutSeed();
        } else {
            withSeed(seed);
        }
    }

    @Vm.Original("<init>")
    native void withSeed(long seed);

    /** A draw takes no lock, so the state must be right whenever it finds that the generator is not ideal. */
    public synchronized void setSeed(long seed) {
        boolean becomesIdeal = (awaitsSeed && Coins.isUnknownSeed(seed)) || ClockReadings.makesIdeal(seed);
        if (!becomesIdeal) {
            Vm.original();
        } else if (haveNextNextGaussian) {
            haveNextNextGaussian = false;
        }
        if (awaitsSeed && becomesIdeal) {
            awaitsSeed = false;
        }
        if (isIdeal != becomesIdeal) {
            isIdeal = becomesIdeal;
        }
    }

    /** Whether {@code next} gives ideal coins, with no code of the program in it. */
    boolean hasIdealBits() {
        return isIdeal && !Vm.overrides(this, Random.class, "next\\(I\\)I");
    }

    @Override
    public boolean hasIdealWords() {
        return hasIdealBits() && !Vm.overrides(this, Random.class, "nextInt\\(\\)I|nextLong\\(\\)J");
    }

    /** The JDK shifts its state down, which also gives a meaning to a count that is out of range. */
    protected int next(int bits) {
        int left = STATE_BITS - ((STATE_BITS - bits) & (Long.SIZE - 1));
        return isIdeal ? Coins.bits(left < 0 ? 0 : Math.min(left, Integer.SIZE)) : Vm.original();
    }

    public int nextInt(int bound) {
        return bound > 0 && hasIdealBits() ? (int) Coins.below(bound) : Vm.original();
    }

    public long nextLong() {
        return hasIdealBits() ? Coins.below(0) : Vm.original();
    }

    public double nextDouble() {
        return hasIdealBits() ? Coins.fraction() : Vm.original();
    }

    public boolean nextBoolean() {
        return hasIdealBits() ? Vm.flip(1, 2) : Vm.original();
    }
}
