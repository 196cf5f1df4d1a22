package dev.lodestar.coupling;

import dev.lodestar.mdp.Rational;
import java.util.Arrays;

/** Arithmetic on dense vectors of fractions. */
final class Vectors {
    private Vectors() {}

    static Rational[] zero(int size) {
        Rational[] vector = new Rational[size];
        Arrays.fill(vector, Rational.ZERO);
        return vector;
    }

    static Rational[] unit(int size, int index) {
        Rational[] vector = zero(size);
        vector[index] = Rational.ONE;
        return vector;
    }

    /** Over the length of the first. */
    static Rational dot(Rational[] first, Rational[] second) {
        Rational sum = Rational.ZERO;
        for (int index = 0; index < first.length; index++) {
            if (!first[index].isZero() && !second[index].isZero()) {
                sum = sum.add(first[index].multiply(second[index]));
            }
        }
        return sum;
    }

    static Rational[] scaled(Rational[] vector, Rational factor) {
        return plus(zero(vector.length), factor, vector);
    }

    /** {@code base + factor * step}. */
    static Rational[] plus(Rational[] base, Rational factor, Rational[] step) {
        Rational[] sum = base.clone();
        for (int index = 0; index < sum.length && !factor.isZero(); index++) {
            if (!step[index].isZero()) {
                sum[index] = sum[index].add(factor.multiply(step[index]));
            }
        }
        return sum;
    }
}
