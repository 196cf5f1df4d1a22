package dev.lodestar.explore.store;

import dev.lodestar.mdp.Distribution;

/**
 * A thread's next step, given what it reads.
 *
 * @param branches the options of a {@code choose}, or else the distribution's outcomes; none if the thread is blocked
 * @param distribution for a {@code choose}, that of a uniform pick from its list
 * @param isSettled whether no branch leaves the thread before a toss
 * @param fusedTosses how many tosses it takes in after its first effect
 * @param isSpurious whether it is a wake-up for no reason, without which the thread is blocked
 */
public record CachedStep(
        Branch[] branches, Distribution distribution, boolean isSettled, int fusedTosses, boolean isSpurious) {}
