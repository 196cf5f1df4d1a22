package dev.lodestar.mdp;

public enum Direction {
    MIN(-1),
    MAX(1);

    /** Multiplying by this makes better values greater. */
    public final int sign;

    Direction(int sign) {
        this.sign = sign;
    }

    public boolean prefers(Rational candidate, Rational incumbent) {
        return sign * Integer.signum(candidate.compareTo(incumbent)) > 0;
    }

    public Direction opposite() {
        return this == MIN ? MAX : MIN;
    }
}
