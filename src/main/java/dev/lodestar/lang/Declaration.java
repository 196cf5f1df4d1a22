package dev.lodestar.lang;

import java.nio.file.Path;

/** One top-level item of a file, as parsed. */
sealed interface Declaration {
    record Import(String written, Path path, Span span) implements Declaration {}

    record Define(Definition definition) implements Declaration {}

    record Ask(Named<Query> query) implements Declaration {}

    record State(Named<Claim> claim) implements Declaration {}
}
