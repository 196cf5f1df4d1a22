package dev.lodestar.jvm.models.random;

import dev.lodestar.jvm.models.Vm;

/** One that is made without a seed is ideal, until it is given one. Any other is the JDK's own code. */
class RandomModel {
    boolean isIdeal;

    @Vm.Replaces("<init>")
    void withoutSeed() {
        withSeed(0);
        isIdeal = true;
    }

    @Vm.Original("<init>")
    native void withSeed(long seed);

    public void setSeed(long seed) {
        if (isIdeal) {
            isIdeal = false;
        }
        seed(seed);
    }

    @Vm.Original("setSeed")
    native void seed(long seed);

    protected int next(int bits) {
        return isIdeal ? Coins.bits(bits) : seededBits(bits);
    }

    @Vm.Original("next")
    native int seededBits(int bits);

    public int nextInt(int bound) {
        return bound > 0 && Coins.areIdeal(this) ? (int) Coins.below(bound) : seededInt(bound);
    }

    @Vm.Original("nextInt")
    native int seededInt(int bound);

    public long nextLong() {
        return Coins.areIdeal(this) ? Coins.below(0) : seededLong();
    }

    @Vm.Original("nextLong")
    native long seededLong();

    public double nextDouble() {
        return Coins.areIdeal(this) ? Coins.fraction() : seededDouble();
    }

    @Vm.Original("nextDouble")
    native double seededDouble();

    public boolean nextBoolean() {
        return Coins.areIdeal(this) ? Vm.flip(1, 2) : next(1) != 0;
    }

    /** The polar method, without the JDK's cache of its second value. */
    public double nextGaussian() {
        while (Coins.areIdeal(this)) {
            double x = 2 * nextDouble() - 1;
            double y = 2 * nextDouble() - 1;
            double square = x * x + y * y;
            if (square > 0 && square < 1) {
                return x * StrictMath.sqrt(-2 * StrictMath.log(square) / square);
            }
        }
        return seededGaussian();
    }

    @Vm.Original("nextGaussian")
    native double seededGaussian();
}
