/** Determinacy races, and the entanglement of DisLog. */
package dev.lodestar.logic.races;
