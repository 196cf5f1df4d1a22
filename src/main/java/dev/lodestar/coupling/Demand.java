package dev.lodestar.coupling;

import dev.lodestar.mdp.Rational;

/**
 * The left side of a coupling: a distribution over some items, and for each item the terminal states of a process that
 * it may be paired with.
 */
public record Demand(Rational[] masses, int[][] partners) {
    int size() {
        return masses.length;
    }
}
