package dev.lodestar.lang;

/** A query, a claim or a model's param under its name; the span is that of the name. */
public record Named<T>(String name, Span span, T item) {}
