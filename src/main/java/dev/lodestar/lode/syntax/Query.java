package dev.lodestar.lode.syntax;

import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Rational;
import dev.lodestar.source.Span;
import java.util.function.Function;

/** A quantity to bound. */
public sealed interface Query {
    Span span();

    default boolean isProbability() {
        return false;
    }

    /** {@code E(cost)}. */
    record Cost(Span span) implements Query {}

    /** {@code E(e)} or {@code P(e)}, with {@code e} as a function of {@code result}. */
    record OfResult(boolean isProbability, Expr.Fun function, Span span) implements Query {}

    /** A function of the result that the caller has written in Java. */
    record Supplied(boolean isProbability, Function<Value, Rational> payoff, Span span) implements Query {}
}
