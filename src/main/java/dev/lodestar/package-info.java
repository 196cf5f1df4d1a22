/**
 * Loads a {@link dev.lodestar.Program}, bounds its queries and decides its claims.
 *
 * <p>Everything here is immutable and may be shared between threads. The result records are for reading: only Lodestar
 * constructs them.
 */
package dev.lodestar;
