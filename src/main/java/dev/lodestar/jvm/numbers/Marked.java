package dev.lodestar.jvm.numbers;

import static org.objectweb.asm.Opcodes.*;

import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Head;
import dev.lodestar.machine.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * The head of a number that comes from a clock, and so differs from one run on a JVM to the next. Its one part is its value.
 * Arithmetic passes the mark on, and notes whether it treats the number as a time, or as the state of a generator.
 */
public record Marked(Kind kind) implements Head {
    /** An odd factor above this is a generator's. */
    private static final long LARGE = 1000;

    /** A result has at least the greatest kind of its operands, unless it is a difference. */
    public enum Kind {
        DURATION,
        TIME,
        SHIFTED,
        /** By a small odd number. */
        MULTIPLIED,
        /** Its value must not be looked at, since it would be that of one fixed seed. */
        SCRAMBLED,
        /** The same, from the seed that {@code Random()} gives a subclass. */
        FRESH
    }

    /** The program needs a value that stands for all seeds. */
    public static final class Unknown extends RuntimeException {
        private Unknown(String message) {
            super(message, null, false, false);
        }
    }

    public static Value as(Kind kind, Value value) {
        return new Compound(new Marked(kind), value);
    }

    /** The value, which has no mark, with that of the number that it is another form of. */
    public static Value like(Value number, Value value) {
        Kind kind = kindOf(number);
        return kind == null ? value : as(kind, value);
    }

    /** Null if it has no mark. */
    public static @Nullable Kind kindOf(Value value) {
        return value instanceof Compound compound && compound.head instanceof Marked marked ? marked.kind : null;
    }

    /** Without its mark. */
    public static Value bare(Value value) {
        return kindOf(value) == null ? value : ((Compound) value).parts[0];
    }

    /** The same, for a program that depends on it. */
    static Value known(Value value) {
        Kind kind = kindOf(value);
        if (kind == Kind.SCRAMBLED) {
            throw new Unknown(
                    "this needs a number that the program has scrambled from a clock's reading, as a generator"
                            + " does with its seed, so the answer would be that for one fixed seed; give the generator a"
                            + " constant seed, or use one of the JDK's");
        }
        if (kind == Kind.FRESH) {
            throw new Unknown("this needs the seed that Random() has given to a generator with code of its own, so no"
                    + " exact answer can be had; `sample` draws real seeds");
        }
        return bare(value);
    }

    /** Whether a generator could step by this operation. */
    public static boolean mixes(int opcode, Value first, Value second) {
        return opcode == IXOR || opcode == LXOR || oddFactor(opcode, first, second) > 1;
    }

    public static boolean compares(int opcode) {
        return opcode >= LCMP && opcode <= IF_ICMPLE;
    }

    /**
     * The result of an operation on operands of which at least one is marked.
     *
     * @param mayScramble false in code that is known to be no generator
     */
    public static Value result(int opcode, Value first, Value second, Value result, boolean mayScramble) {
        Kind one = kindOf(first);
        Kind other = kindOf(second);
        Kind kind = one == null || (other != null && other.compareTo(one) > 0) ? other : one;
        if (kind == null || kind.compareTo(Kind.SCRAMBLED) >= 0) {
            return kind == null ? result : as(kind, result);
        }
        if (compares(opcode)) {
            // The test for zero takes two instructions for a long.
            return opcode == LCMP && second.equals(Word.ZERO) ? as(kind, result) : result;
        }
        if (opcode >= ISUB && opcode <= DSUB && one == other && kind != Kind.MULTIPLIED) {
            return as(Kind.DURATION, result);
        }
        if (!mayScramble) {
            return as(kind, result);
        }
        boolean xors = opcode == IXOR || opcode == LXOR;
        boolean cuts = (opcode >= IREM && opcode <= DREM) || (opcode >= ISHL && opcode <= LAND);
        // A duration may be multiplied by any rate.
        long factor = kind == Kind.DURATION ? 0 : oddFactor(opcode, first, second);
        if (factor > LARGE
                || (kind == Kind.MULTIPLIED && (xors || cuts))
                || (kind == Kind.SHIFTED && xors && one != null && other != null)) {
            return as(Kind.SCRAMBLED, result);
        }
        return as(factor > 1 ? Kind.MULTIPLIED : Arithmetic.shifts(opcode) ? Kind.SHIFTED : kind, result);
    }

    /** The size of an unmarked odd factor, or 0. No unit of time is an odd multiple of another, but for the week. */
    private static long oddFactor(int opcode, Value first, Value second) {
        return opcode >= IMUL && opcode <= DMUL ? Math.max(oddSize(first), oddSize(second)) : 0;
    }

    private static long oddSize(Value value) {
        return value instanceof Word word && (word.bits & 1) == 1
                ? Math.abs(word.bits)
                : value instanceof Real real && Math.abs(real.value % 2) == 1 ? (long) Math.abs(real.value) : 0;
    }

    @Override
    public String describe(Value[] parts) {
        return kind.compareTo(Kind.SCRAMBLED) >= 0 ? "<random>" : parts[0].toString();
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof Marked other && kind == other.kind;
    }

    @Override
    public int hashCode() {
        return kind.name().hashCode();
    }
}
