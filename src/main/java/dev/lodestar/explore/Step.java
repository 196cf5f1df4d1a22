package dev.lodestar.explore;

import dev.lodestar.mdp.Lottery;

/**
 * A thread's next step, given what it reads.
 *
 * @param branches the options of a {@code choose}, or else the lottery's outcomes; none if the thread is blocked
 * @param isSettled whether no branch leaves the thread before a toss
 * @param fusedTosses how many tosses it takes in after its first effect
 */
record Step(Branch[] branches, Lottery lottery, boolean isSettled, int fusedTosses) {}
