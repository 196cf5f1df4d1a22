/** Couplings and refinement between decision processes, and the checker of their certificates. */
package dev.lodestar.coupling;
