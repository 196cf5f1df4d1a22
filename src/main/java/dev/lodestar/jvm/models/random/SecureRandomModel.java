package dev.lodestar.jvm.models.random;

import dev.lodestar.jvm.models.Vm;
import java.security.SecureRandom;
import java.util.Objects;

/** Ideal coins, which all come through {@code nextBytes}. A seed only adds to the entropy of the default algorithm, so it changes nothing. */
@Vm.Whole("longToByteArray")
class SecureRandomModel extends RandomModel {
    SecureRandomModel() {
        super(0);
    }

    SecureRandomModel(byte[] seed) {
        this();
        Objects.requireNonNull(seed);
    }

    static byte[] getSeed(int length) {
        return new SecureRandomModel().generateSeed(length);
    }

    static SecureRandomModel getInstanceStrong() {
        return new SecureRandomModel();
    }

    @Override
    boolean hasIdealBits() {
        return !Vm.overrides(this, SecureRandom.class, "nextBytes\\(\\[B\\)V");
    }

    @Override
    public boolean hasIdealWords() {
        return hasIdealBits() && !Vm.overrides(this, SecureRandom.class, "nextInt\\(\\)I|nextLong\\(\\)J");
    }

    @Override
    @SuppressWarnings("UnsynchronizedOverridesSynchronized") // As in the JDK.
    public void setSeed(long seed) {
        if (Vm.overrides(this, SecureRandom.class, "setSeed\\(\\[B\\)V")) {
            Vm.original();
        }
    }

    public void setSeed(byte[] seed) {
        Objects.requireNonNull(seed);
    }

    @Override
    protected int next(int bits) {
        return bits >= 0 && bits <= Integer.SIZE && hasIdealBits() ? Coins.bits(bits) : Vm.original();
    }

    public void nextBytes(byte[] bytes) {
        Coins.fill(bytes);
    }

    public byte[] generateSeed(int length) {
        if (length < 0) {
            throw new IllegalArgumentException("numBytes cannot be negative");
        }
        byte[] seed = new byte[length];
        Coins.fill(seed);
        return seed;
    }

    @Override
    public String toString() {
        throw Vm.unsupported("the algorithm of a SecureRandom depends on the host, and is not modelled");
    }
}
