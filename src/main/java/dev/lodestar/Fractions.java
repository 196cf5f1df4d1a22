package dev.lodestar;

import org.apache.commons.math3.fraction.BigFraction;

/** Writes fractions as programs do. {@code BigFraction} puts spaces round the bar. */
final class Fractions {
    private Fractions() {}

    static String text(BigFraction fraction) {
        return fraction.toString().replace(" ", "");
    }
}
