package dev.lodestar.machine.value;

import dev.lodestar.Step;
import dev.lodestar.mdp.Rational;
import dev.lodestar.source.Span;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Why a run cannot go on. */
public record Fault(Kind kind, String message, Span span) {

    public enum Kind {
        ASSERTION,
        TYPE,
        MATCH,
        RANGE,
        DIVISION,
        /** An effect where the language forbids it, or the release of a mutex that the thread does not hold. */
        MISUSE,
        DEADLOCK,
        INVARIANT,
        /** A write against a cell's preorder, or a witnessed fact that is false. */
        MONOTONICITY,
        /** A message that a channel's protocol does not allow. */
        PROTOCOL,
        /** A Java exception that has ended a thread. */
        EXCEPTION,
        /** What a monitor is looking for. It is no fault of the language, and users never see it as one. */
        FOUND
    }

    public static String nameOf(int thread) {
        return thread == 0 ? "main" : "thread " + thread;
    }

    /** As a user gets it. */
    public dev.lodestar.Fault reached(Optional<Rational> probability, List<Step> trace, boolean isShortest) {
        return new dev.lodestar.Fault(
                kind().name().toLowerCase(Locale.ROOT),
                message(),
                span().place(),
                probability.map(Rational::toBigFraction),
                trace,
                isShortest);
    }
}
