/** Turns a program into a decision process: the search, the state store and the reductions. */
package dev.lodestar.explore;
