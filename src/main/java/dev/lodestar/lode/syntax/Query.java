package dev.lodestar.lode.syntax;

import dev.lodestar.source.Span;

/** A quantity to bound. */
public sealed interface Query {
    Span span();

    /** {@code E(cost)}. */
    record Cost(Span span) implements Query {}

    /** {@code E(e)} or {@code P(e)}, with {@code e} as a function of {@code result}. */
    record OfResult(boolean isProbability, Expr.Fun function, Span span) implements Query {}
}
