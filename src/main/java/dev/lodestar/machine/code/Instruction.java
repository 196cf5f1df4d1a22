package dev.lodestar.machine.code;

import dev.lodestar.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * One instruction of a register machine.
 *
 * @param target the register that it sets, or {@link #NONE}
 * @param operands each a register, or the complement of a constant's index
 * @param detail an index, a place to jump to, or the ordinal of an effect
 * @param handler where to go if it throws, or {@link #NONE} to leave the function. A {@link Op#RECEIVE} stands there
 */
public record Instruction(
        Op op,
        int target,
        int[] operands,
        int detail,
        @Nullable Primitive primitive,
        int handler,
        Span span) {
    public static final int NONE = -1;

    /** The detail of a {@link Op#MAKE} that only rebuilds a function of the running one's recursive group. */
    public static final int SIBLING = 1;

    private static final Effect[] EFFECTS = Effect.values();

    public enum Op {
        /** Starts every function and loop: the place to notice a computation that does not end. */
        POLL,
        SKIP,
        MOVE,
        /** The head of the first operand, with the others as its parts. */
        MAKE,
        PART,
        /** The field of the first operand that the second, a constructor, names. */
        FIELD,
        PRIMITIVE,
        EXPECT_LIST,
        EXPECT_INTEGER,

        JUMP,
        UNLESS,
        /** Jumps unless the first operand is the second, a number, or has its head and as many parts. */
        UNLESS_LIKE,
        NO_MATCH,
        /** Applies a function to no more arguments than it takes. {@link #RECEIVE} follows. */
        CALL,
        RECEIVE,
        TAIL_CALL,
        RETURN,
        THROW,
        LEAVE_ATOMIC,
        PERFORM
    }

    Instruction(Op op, int target, int[] operands, int detail, Span span) {
        this(op, target, operands, detail, null, NONE, span);
    }

    public Effect effect() {
        return op == Op.PRIMITIVE ? Effect.ACCESS : EFFECTS[detail];
    }

    boolean jumps() {
        return op == Op.JUMP || op == Op.UNLESS || op == Op.UNLESS_LIKE;
    }

    boolean fallsThrough() {
        return switch (op) {
            case JUMP, NO_MATCH, TAIL_CALL, RETURN, THROW -> false;
            case PERFORM -> effect() != Effect.EXIT;
            default -> true;
        };
    }
}
