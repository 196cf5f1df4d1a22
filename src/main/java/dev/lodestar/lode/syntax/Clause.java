package dev.lodestar.lode.syntax;

import dev.lodestar.source.Span;
import java.util.List;
import java.util.function.Predicate;

/**
 * One part of an annotation.
 *
 * @param mover what a mover clause or {@code atomic} declares
 * @param parameters the names that the condition may use besides those in scope
 */
public record Clause(Kind kind, Mover mover, List<Variable> parameters, Expr condition, Span span) {
    public enum Kind {
        READ,
        WRITE,
        /** A mover clause for reads and writes alike. */
        ACCESS,
        MONOTONIC,
        /** Holds between all steps. */
        INVARIANT,
        /** Holds whenever a mutex is released. */
        LOCK_INVARIANT,
        ATOMIC,
        REQUIRES,
        ENSURES,
        RELIES,
        GUARANTEES;

        public static final Predicate<Kind> ANY = kind -> true;

        /** Whether breaking it is a fault. The others matter only to the claim {@code reducible}. */
        public boolean isGuard() {
            return this == MONOTONIC || this == INVARIANT || this == LOCK_INVARIANT;
        }

        /** Whether it is a condition on a function. */
        public boolean isCondition() {
            return compareTo(REQUIRES) >= 0;
        }
    }

    /** For messages. */
    public String quoted() {
        return "`" + span.text() + "` (line " + span.line() + ")";
    }
}
