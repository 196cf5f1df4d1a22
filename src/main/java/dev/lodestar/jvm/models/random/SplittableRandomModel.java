package dev.lodestar.jvm.models.random;

import dev.lodestar.jvm.models.Vm;

/** One that is made without a seed is ideal, and so are those that are split from it. */
final class SplittableRandomModel {
    boolean isIdeal;

    @Vm.Replaces("<init>")
    void withoutSeed() {
        withSeed(0);
        isIdeal = true;
    }

    @Vm.Original("<init>")
    native void withSeed(long seed);

    public int nextInt() {
        return isIdeal ? Coins.bits(Integer.SIZE) : seededInt();
    }

    @Vm.Original("nextInt")
    native int seededInt();

    public long nextLong() {
        return isIdeal ? Coins.below(0) : seededLong();
    }

    @Vm.Original("nextLong")
    native long seededLong();

    public SplittableRandomModel split() {
        return isIdeal ? new SplittableRandomModel() : seededSplit();
    }

    @Vm.Original("split")
    native SplittableRandomModel seededSplit();
}
