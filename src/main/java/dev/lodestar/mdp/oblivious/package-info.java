/** The extremes over sequences of turns that are fixed before the run. */
package dev.lodestar.mdp.oblivious;
