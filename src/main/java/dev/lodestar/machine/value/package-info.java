/** Immutable values, and the faults of using one wrongly. */
package dev.lodestar.machine.value;
