package dev.lodestar.query;

import dev.lodestar.mdp.Rational;
import org.jspecify.annotations.Nullable;

/** The numbers from {@code lo} to {@code hi}. A null end is open. */
public record Interval(@Nullable Rational lo, @Nullable Rational hi) {
    public static final Interval ALL = new Interval(null, null);

    public double below() {
        return lo == null ? Double.NEGATIVE_INFINITY : lo.roundedDown();
    }

    public double above() {
        return hi == null ? Double.POSITIVE_INFINITY : hi.roundedUp();
    }
}
