package dev.lodestar.jvm.models.random;

import dev.lodestar.jvm.models.Vm;
import java.util.random.RandomGenerator;
import java.util.random.RandomGenerator.JumpableGenerator;
import java.util.random.RandomGenerator.LeapableGenerator;
import java.util.random.RandomGenerator.SplittableGenerator;

/**
 * Stands for each generator that can be had only by its name. Each either splits or jumps, and the methods of the other kind
 * are never called. It is ideal if it has no seed, or one from a clock, or is split from an ideal generator.
 */
final class AlgorithmModel extends SaltedModel implements RandomGeneratorModel {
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

    @Vm.Replaces("<init>")
    void withAnyBytes(byte[] seed) {
        for (byte part : seed) {
            if (ClockReadings.makesIdeal(part)) {
                withoutSeed();
                return;
            }
        }
        Vm.original();
    }

    @Override
    public boolean hasIdealWords() {
        return Coins.unlessRaced(isIdeal, this);
    }

    /** Only the generator of 32 bits has code of its own for it. */
    public int nextInt() {
        if (hasIdealWords()) {
            return Coins.bits(Integer.SIZE);
        }
        return getClass().getName().endsWith(".L32X64MixRandom") ? Vm.original() : (int) (nextLong() >>> Integer.SIZE);
    }

    public long nextLong() {
        return hasIdealWords() ? Coins.below(0) : Vm.original();
    }

    public SplittableGenerator split(SplittableGenerator source, long brine) {
        return Coins.areIdeal(source) ? (SplittableGenerator) anotherIdeal() : Vm.original();
    }

    private Object anotherIdeal() {
        AlgorithmModel other = (AlgorithmModel) Vm.allocateLike(this);
        other.withoutSeed();
        return other;
    }

    @Override
    SaltedModel withFixedSeed() {
        AlgorithmModel other = (AlgorithmModel) Vm.allocateLike(this);
        other.withSeed(0);
        return other;
    }

    public Object copy() {
        if (isIdeal) {
            throw Vm.unsupported("a copy of an ideal generator would repeat its draws, which is not modelled; give it a"
                    + " constant seed, or use copyAndJump");
        }
        Object copy = Vm.allocateLike(this);
        for (int field = 0; field < Vm.length(this); field++) {
            Vm.setLong(copy, field, Vm.getLong(this, field));
        }
        return copy;
    }

    public void jump() {
        if (!isIdeal) {
            Vm.original();
        }
    }

    public void leap() {
        if (!isIdeal) {
            Vm.original();
        }
    }

    public RandomGenerator copyAndJump() {
        Object copy = hasIdealWords() ? anotherIdeal() : copy();
        jump();
        return (RandomGenerator) copy;
    }

    /** The copy goes on to jump, and so stays short of where this one lands. */
    public JumpableGenerator copyAndLeap() {
        Object copy = hasIdealWords() ? anotherIdeal() : copy();
        leap();
        return (LeapableGenerator) copy;
    }
}
