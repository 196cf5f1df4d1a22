package dev.lodestar.lode.syntax;

import dev.lodestar.source.Span;
import java.nio.file.Path;

/** One top-level item of a file, as parsed. */
public sealed interface Declaration {
    record Import(String written, Path path, Span span) implements Declaration {}

    record Define(Definition definition) implements Declaration {}

    record Ask(Named<Query> query) implements Declaration {}

    record State(Named<Claim> claim) implements Declaration {}
}
