package dev.lodestar.lode.compile;

import dev.lodestar.lode.syntax.Builtin;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Num;
import dev.lodestar.machine.value.Value;
import org.jspecify.annotations.Nullable;

/** The built-ins on two {@linkplain Num#isSmall small} integers, which need no fraction and cannot overflow a long. */
final class SmallIntegers {
    private SmallIntegers() {}

    /** Null if it is left to {@link Primitives}, as every fault is. */
    static @Nullable Value apply(Builtin builtin, long first, long second) {
        return switch (builtin) {
            case EQUAL -> Compound.of(first == second);
            case UNEQUAL -> Compound.of(first != second);
            case LESS -> Compound.of(first < second);
            case AT_MOST -> Compound.of(first <= second);
            case GREATER -> Compound.of(first > second);
            case AT_LEAST -> Compound.of(first >= second);
            case ADD -> Num.of(first + second);
            case SUBTRACT -> Num.of(first - second);
            case MULTIPLY -> Num.of(first * second);
            case DIV -> second == 0 ? null : Num.of(Math.floorDiv(first, second));
            case MOD -> second == 0 ? null : Num.of(Math.floorMod(first, second));
            case BIT_AND -> Num.of(first & second);
            case BIT_OR -> Num.of(first | second);
            case BIT_XOR -> Num.of(first ^ second);
            default -> null;
        };
    }
}
