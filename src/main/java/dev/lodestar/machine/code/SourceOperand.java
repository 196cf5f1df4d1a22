package dev.lodestar.machine.code;

import dev.lodestar.source.Span;

/**
 * A piece of an effect's source text, in whose place a trace can show a value.
 *
 * @param operand a register, or the complement of a constant's index
 * @param isArgument whether it follows a function, so that a value with spaces or signs needs parentheses
 */
public record SourceOperand(Span span, int operand, boolean isArgument) {}
