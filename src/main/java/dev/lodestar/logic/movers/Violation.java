package dev.lodestar.logic.movers;

import dev.lodestar.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * Why a program is not reducible.
 *
 * @param mend the step before which a {@code yield} would help, if there is one
 */
public record Violation(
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
