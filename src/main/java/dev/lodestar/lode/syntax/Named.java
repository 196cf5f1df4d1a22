package dev.lodestar.lode.syntax;

import dev.lodestar.Scheduling;
import dev.lodestar.source.Span;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A query, a claim or a model's param under its name; the span is that of the name.
 *
 * @param under the schedulers that a query or a claim names for itself, if it does
 */
public record Named<T>(
        String name, Span span, T item, @Nullable Scheduling under) {
    public Named(String name, Span span, T item) {
        this(name, span, item, null);
    }

    public Named<T> map(UnaryOperator<T> change) {
        return new Named<>(name, span, change.apply(item), under);
    }
}
