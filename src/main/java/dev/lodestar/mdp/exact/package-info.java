/** Optimal values as fractions. */
package dev.lodestar.mdp.exact;
