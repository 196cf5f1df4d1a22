package dev.lodestar;

/** How an exploration came out: with a kind of termination, with a fault, or at a limit. */
public sealed interface Outcome extends Evidence permits Termination, Fault, Limit {}
