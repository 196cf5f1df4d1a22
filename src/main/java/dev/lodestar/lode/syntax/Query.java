package dev.lodestar.lode.syntax;

import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Rational;
import dev.lodestar.source.Span;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A quantity to bound. */
public sealed interface Query {
    Span span();

    default boolean isProbability() {
        return false;
    }

    /** Whether it is {@code E(cost)}, or the plain expectation of a function of the result. */
    default boolean isPlain() {
        return this instanceof Cost
                || this instanceof Supplied
                || (this instanceof Expectation mean
                        && mean.condition == null
                        && mean.term.costs().isEmpty());
    }

    /** {@code E(cost)}. */
    record Cost(Span span) implements Query {}

    /** {@code E(e)} or {@code P(e)}, or with a condition {@code E(e | b)} or {@code P(e | b)}. */
    record Expectation(
            boolean isProbability, QueryExpr term, @Nullable QueryExpr condition, Span span) implements Query {}

    /** {@code quantile(e, q)}: the least {@code k} with {@code P(e <= k) >= q}. */
    record Quantile(QueryExpr term, Expr level, Span span) implements Query {}

    /** {@code P(returns)} or {@code P(faults)}, over all schedulers. */
    record Ending(boolean isFault, Span span) implements Query {
        @Override
        public boolean isProbability() {
            return true;
        }
    }

    /** A function of the result that the caller has written in Java. */
    record Supplied(boolean isProbability, Function<Value, Rational> payoff, Span span) implements Query {}
}
