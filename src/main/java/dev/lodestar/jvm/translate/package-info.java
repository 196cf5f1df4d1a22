/** Bytecode to machine code, a method at a time. */
package dev.lodestar.jvm.translate;
