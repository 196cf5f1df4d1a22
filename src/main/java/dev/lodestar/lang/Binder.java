package dev.lodestar.lang;

/** What a name refers to. */
public sealed interface Binder permits Variable, Builtin {}
