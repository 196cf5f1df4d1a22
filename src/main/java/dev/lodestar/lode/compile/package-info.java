/** A syntax tree to machine code. */
package dev.lodestar.lode.compile;
