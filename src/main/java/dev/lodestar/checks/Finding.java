package dev.lodestar.checks;

import dev.lodestar.lang.Query;
import dev.lodestar.mdp.Rational;

/** The answer to a claim. */
public record Finding(Truth truth, Ground ground) {
    public enum Truth {
        HOLDS,
        REFUTED,
        UNKNOWN
    }

    /** What a finding rests on. */
    public sealed interface Ground {}

    /** The analysis's fault, or else its kind of termination. */
    public record ByOutcome() implements Ground {}

    public record ByComparison(Query query, Extrema extrema, Rational claimed) implements Ground {}

    public record NoChecker(String kind) implements Ground {}

    static Finding of(boolean holds, Ground ground) {
        return new Finding(holds ? Truth.HOLDS : Truth.REFUTED, ground);
    }

    Finding negated() {
        return truth == Truth.UNKNOWN ? this : of(truth == Truth.REFUTED, ground);
    }
}
