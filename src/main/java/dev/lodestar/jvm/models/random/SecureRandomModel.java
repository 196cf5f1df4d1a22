package dev.lodestar.jvm.models.random;

import dev.lodestar.jvm.models.Vm;
import java.util.Random;

/** Ideal coins. A seed only adds to the entropy of the default algorithm, so it changes nothing. */
@Vm.Whole
class SecureRandomModel extends RandomModel {
    SecureRandomModel() {}

    SecureRandomModel(byte[] seed) {}

    static SecureRandomModel getInstanceStrong() {
        return new SecureRandomModel();
    }

    @Override
    public void setSeed(long seed) {}

    void setSeed(byte[] seed) {}

    byte[] generateSeed(int length) {
        byte[] seed = new byte[length];
        ((Random) (Object) this).nextBytes(seed);
        return seed;
    }
}
