package dev.lodestar.lode.syntax;

/** What a name refers to. */
public sealed interface Binder permits Variable, Builtin {}
