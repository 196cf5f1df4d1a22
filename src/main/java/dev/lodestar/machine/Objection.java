package dev.lodestar.machine;

import dev.lodestar.lang.Span;
import org.jspecify.annotations.Nullable;

/**
 * Why a program is not reducible.
 *
 * @param mend the step before which a {@code yield} would help, if there is one
 */
public record Objection(
        Kind kind, String message, Span place, @Nullable Span mend) {
    public enum Kind {
        /** No clause allows an access. */
        ACCESS,
        /** A clause fails Definition 1. */
        VALIDITY,
        /** A step that is no left-mover follows the commit. */
        STRETCH,
        DIVERGENCE,
        /** An atomic function yields, or moves less than it declares. */
        ATOMICITY,
        REQUIRES,
        ENSURES,
        RELIES,
        GUARANTEES
    }
}
