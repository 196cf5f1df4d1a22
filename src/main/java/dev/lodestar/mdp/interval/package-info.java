/** Optimal values as guaranteed enclosures, in floating point. */
package dev.lodestar.mdp.interval;
