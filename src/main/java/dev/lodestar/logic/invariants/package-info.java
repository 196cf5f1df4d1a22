/** SteelCore (Swamy and others): invariants and preorders on cells. */
package dev.lodestar.logic.invariants;
