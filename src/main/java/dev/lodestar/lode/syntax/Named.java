package dev.lodestar.lode.syntax;

import dev.lodestar.source.Span;

/** A query, a claim or a model's param under its name; the span is that of the name. */
public record Named<T>(String name, Span span, T item) {}
