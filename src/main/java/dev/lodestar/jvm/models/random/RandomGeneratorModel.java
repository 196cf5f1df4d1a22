package dev.lodestar.jvm.models.random;

import java.util.Random;
import java.util.random.RandomGenerator;

/** The default generator is ideal. */
final class RandomGeneratorModel {
    private RandomGeneratorModel() {}

    static RandomGenerator getDefault() {
        return new Random();
    }
}
