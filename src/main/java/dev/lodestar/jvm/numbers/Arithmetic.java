package dev.lodestar.jvm.numbers;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.*;

import dev.lodestar.machine.value.Value;

/** The JVM's operations on numbers, by their opcodes. A conditional jump stands for its test, which gives 0 or 1. */
public final class Arithmetic {
    private Arithmetic() {}

    /** An operation of one operand ignores the second. A divisor must not be zero. */
    public static Value compute(int opcode, Value first, Value second) {
        return first instanceof Word word
                ? ofIntegers(opcode, word.bits, second instanceof Word other ? other.bits : 0)
                : ofReals(opcode, ((Real) first).value, second instanceof Real other ? other.value : 0);
    }

    private static Value ofIntegers(int opcode, long x, long y) {
        int i = (int) x;
        int j = (int) y;
        return switch (opcode) {
            case IADD -> integer(i + j);
            case LADD -> Word.of(x + y);
            case ISUB -> integer(i - j);
            case LSUB -> Word.of(x - y);
            case IMUL -> integer(i * j);
            case LMUL -> Word.of(x * y);
            case IDIV -> integer(i / j);
            case LDIV -> Word.of(x / y);
            case IREM -> integer(i % j);
            case LREM -> Word.of(x % y);
            case ISHL -> integer(i << j);
            case LSHL -> Word.of(x << j);
            case ISHR -> integer(i >> j);
            case LSHR -> Word.of(x >> j);
            case IUSHR -> integer(i >>> j);
            case LUSHR -> Word.of(x >>> j);
            case INEG -> integer(-i);
            case LNEG -> Word.of(-x);
            case IAND, LAND -> Word.of(x & y);
            case IOR, LOR -> Word.of(x | y);
            case IXOR, LXOR -> Word.of(x ^ y);
            case I2L, L2I -> integer(i);
            case I2B -> integer((byte) i);
            case I2C -> integer((char) i);
            case I2S -> integer((short) i);
            case I2F, L2F -> single((float) x);
            case I2D, L2D -> new Real((double) x);
            case LCMP -> integer(Long.compare(x, y));
            case IF_ICMPEQ -> Word.of(x == y);
            case IF_ICMPNE -> Word.of(x != y);
            case IF_ICMPLT -> Word.of(x < y);
            case IF_ICMPGE -> Word.of(x >= y);
            case IF_ICMPGT -> Word.of(x > y);
            case IF_ICMPLE -> Word.of(x <= y);
            default -> throw new IllegalArgumentException("opcode " + opcode + " takes no integer");
        };
    }

    private static Value ofReals(int opcode, double x, double y) {
        float f = (float) x;
        float g = (float) y;
        return switch (opcode) {
            case FADD -> single(f + g);
            case DADD -> new Real(x + y);
            case FSUB -> single(f - g);
            case DSUB -> new Real(x - y);
            case FMUL -> single(f * g);
            case DMUL -> new Real(x * y);
            case FDIV -> single(f / g);
            case DDIV -> new Real(x / y);
            case FREM -> single(f % g);
            case DREM -> new Real(x % y);
            case FNEG, DNEG -> new Real(-x);
            case F2I, D2I -> integer((int) x);
            case F2L, D2L -> Word.of((long) x);
            case F2D -> new Real(x);
            case D2F -> single(f);
            case FCMPL, DCMPL -> integer(x > y ? 1 : x == y ? 0 : -1);
            case FCMPG, DCMPG -> integer(x < y ? -1 : x == y ? 0 : 1);
            default -> requireNonNull(MathFunction.of(opcode)).apply(x, y);
        };
    }

    private static Word integer(int value) {
        return Word.of(value);
    }

    private static Real single(float value) {
        return new Real(value);
    }

    static boolean takesReal(int opcode) {
        return (opcode >= IADD && opcode <= DNEG && (opcode - IADD) % 4 >= 2)
                || (opcode >= F2I && opcode <= D2F)
                || (opcode >= FCMPL && opcode <= DCMPG)
                || MathFunction.of(opcode) != null;
    }

    /** Whether it makes a real of an integer. */
    static boolean widensToReal(int opcode) {
        return opcode == I2F || opcode == I2D || opcode == L2F || opcode == L2D;
    }

    public static boolean dividesIntegers(int opcode) {
        return opcode == IDIV || opcode == LDIV || opcode == IREM || opcode == LREM;
    }

    static boolean shifts(int opcode) {
        return opcode >= ISHL && opcode <= LUSHR;
    }
}
