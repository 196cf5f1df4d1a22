package dev.lodestar.mdp;

import dev.lodestar.Extreme;

/** What it means for a value to be better, when one end of a range is sought. */
public final class Extremes {
    private Extremes() {}

    /** Multiplying by this makes better values greater. */
    public static int sign(Extreme sought) {
        return sought == Extreme.MIN ? -1 : 1;
    }

    public static boolean prefers(Extreme sought, Rational candidate, Rational incumbent) {
        return sign(sought) * Integer.signum(candidate.compareTo(incumbent)) > 0;
    }

    public static Extreme opposite(Extreme sought) {
        return sought == Extreme.MIN ? Extreme.MAX : Extreme.MIN;
    }
}
