package dev.lodestar.jvm.numbers;

import dev.lodestar.machine.value.Value;
import org.jspecify.annotations.Nullable;

/** The functions of {@code Math} that are not interpreted. They give what {@code StrictMath} does, on every host. */
public enum MathFunction {
    SQRT(true),
    CBRT(true),
    EXP(true),
    EXPM1(true),
    LOG(true),
    LOG10(true),
    LOG1P(true),
    FLOOR(true),
    CEIL(true),
    RINT(true),
    ATAN(true),
    ASIN(true),
    ACOS(true),
    /** It gives a {@code long}. */
    ROUND(true),
    MIN(true),
    MAX(true),
    POW(true),
    SIN(false),
    COS(false),
    TAN(false),
    SINH(false),
    COSH(false),
    TANH(false),
    ATAN2(false),
    HYPOT(false);

    private static final int FIRST_OPCODE = 256;
    private static final MathFunction[] ALL = values();

    /** Whether its specification makes it monotone in each operand, wherever {@link MonotoneChain} lets it be used. */
    final boolean isMonotone;

    MathFunction(boolean isMonotone) {
        this.isMonotone = isMonotone;
    }

    /** Its number among the operations of {@link Arithmetic}. */
    public int opcode() {
        return FIRST_OPCODE + ordinal();
    }

    static @Nullable MathFunction of(int opcode) {
        return opcode < FIRST_OPCODE ? null : ALL[opcode - FIRST_OPCODE];
    }

    Value apply(double x, double y) {
        return this == ROUND
                ? Word.of(Math.round(x))
                : new Real(
                        switch (this) {
                            case SQRT -> StrictMath.sqrt(x);
                            case CBRT -> StrictMath.cbrt(x);
                            case EXP -> StrictMath.exp(x);
                            case EXPM1 -> StrictMath.expm1(x);
                            case LOG -> StrictMath.log(x);
                            case LOG10 -> StrictMath.log10(x);
                            case LOG1P -> StrictMath.log1p(x);
                            case FLOOR -> StrictMath.floor(x);
                            case CEIL -> StrictMath.ceil(x);
                            case ATAN -> StrictMath.atan(x);
                            case ASIN -> StrictMath.asin(x);
                            case ACOS -> StrictMath.acos(x);
                            case SIN -> StrictMath.sin(x);
                            case COS -> StrictMath.cos(x);
                            case TAN -> StrictMath.tan(x);
                            case SINH -> StrictMath.sinh(x);
                            case COSH -> StrictMath.cosh(x);
                            case TANH -> StrictMath.tanh(x);
                            case RINT, ROUND -> StrictMath.rint(x);
                            case MIN -> StrictMath.min(x, y);
                            case MAX -> StrictMath.max(x, y);
                            case POW -> StrictMath.pow(x, y);
                            case ATAN2 -> StrictMath.atan2(x, y);
                            case HYPOT -> StrictMath.hypot(x, y);
                        });
    }
}
