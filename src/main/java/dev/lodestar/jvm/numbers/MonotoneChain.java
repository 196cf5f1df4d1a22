package dev.lodestar.jvm.numbers;

import static org.objectweb.asm.Opcodes.*;

import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Value;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Operations, each with a constant, on one wide integer that the first makes a real. Rounding keeps each monotone, so where the result
 * changes can be found by bisection, in real floating point.
 */
final class MonotoneChain {
    /** The operand has this value up to and including {@code last}. */
    record Segment(long last, Value value) {}

    /** The wide integer. */
    final Value base;

    /** From the innermost on. */
    private final List<Compound> operations;

    private MonotoneChain(List<Compound> operations) {
        this.operations = operations;
        this.base = operations.get(0).parts[0];
    }

    /** The longest that ends in the term; null if there is none. */
    static @Nullable MonotoneChain endingIn(Compound top) {
        List<Compound> found = new ArrayList<>();
        int length = 0;
        for (Compound term = top;
                term.head instanceof Term.Operation && isLink(term);
                term = (Compound) term.parts[wideSide(term)]) {
            found.add(0, term);
            length = Arithmetic.widensToReal(opcode(term)) ? found.size() : length;
        }
        return length == 0 ? null : new MonotoneChain(found.subList(found.size() - length, found.size()));
    }

    private static boolean isLink(Compound term) {
        return Term.isWide(term.parts[0]) != Term.isWide(term.parts[1])
                && switch (opcode(term)) {
                    case IADD,
                            LADD,
                            ISUB,
                            LSUB,
                            IMUL,
                            LMUL,
                            IDIV,
                            LDIV,
                            ISHR,
                            LSHR,
                            INEG,
                            LNEG,
                            I2L,
                            L2I,
                            LCMP,
                            IF_ICMPLT,
                            IF_ICMPLE,
                            IF_ICMPGT,
                            IF_ICMPGE -> true;
                    default -> Arithmetic.takesReal(opcode(term)) || Arithmetic.widensToReal(opcode(term));
                };
    }

    /** Whether the operation can be monotone in a wide operand. */
    static boolean admits(int opcode) {
        MathFunction function = MathFunction.of(opcode);
        return function != null ? function.isMonotone : opcode != FREM && opcode != DREM;
    }

    /** In ascending order. Null if the chain is not known to be monotone in that range, or has too many values there. */
    @Nullable
    List<Segment> segments(long least, long greatest, int most) {
        if (least != greatest && !isMonotone(least, greatest)) {
            return null;
        }
        List<Segment> segments = new ArrayList<>();
        for (long first = least; segments.size() < most; ) {
            Value value = at(first, operations.size());
            long last = first;
            for (long above = greatest; last < above; ) {
                long middle = above - ((above - last) >>> 1);
                if (at(middle, operations.size()).equals(value)) {
                    last = middle;
                } else {
                    above = middle - 1;
                }
            }
            segments.add(new Segment(last, value));
            if (last == greatest) {
                return segments;
            }
            first = last + 1;
        }
        return null;
    }

    /** By induction: if an operand is monotone, it lies between its values at the two ends. */
    private boolean isMonotone(long least, long greatest) {
        for (int index = 1; index < operations.size(); index++) {
            if (at(least, index) instanceof Word word) {
                if (overflows(operations.get(index), word.bits)
                        || overflows(operations.get(index), ((Word) at(greatest, index)).bits)) {
                    return false;
                }
                continue;
            }
            double one = ((Real) at(least, index)).value;
            double two = ((Real) at(greatest, index)).value;
            Compound term = operations.get(index);
            double constant = term.parts[1 - wideSide(term)] instanceof Real real ? real.value : 1;
            if (Double.isNaN(one)
                    || Double.isNaN(two)
                    || Double.isNaN(constant)
                    || !isMonotone(term, Math.min(one, two), Math.max(one, two), constant)) {
                return false;
            }
        }
        Value[] ends = {at(least, operations.size()), at(greatest, operations.size())};
        return Stream.of(ends).noneMatch(end -> end instanceof Real real && Double.isNaN(real.value));
    }

    private static boolean isMonotone(Compound term, double least, double greatest, double constant) {
        boolean isFirst = wideSide(term) == 0;
        boolean isPositive = Double.compare(least, 0.0) >= 0;
        boolean keepsSign = isPositive || Double.compare(greatest, -0.0) <= 0;
        if (opcode(term) == MathFunction.POW.opcode()) {
            return Double.isFinite(constant) && (isFirst ? isPositive : constant > 0);
        }
        return switch (opcode(term)) {
            case FMUL, DMUL -> Double.isFinite(constant);
            case FDIV, DDIV -> isFirst ? constant != 0 : keepsSign;
            default -> true;
        };
    }

    private static boolean overflows(Compound term, long operand) {
        BigInteger own = BigInteger.valueOf(operand);
        BigInteger other = BigInteger.valueOf(term.parts[1 - wideSide(term)] instanceof Word word ? word.bits : 0);
        int opcode = opcode(term);
        BigInteger exact =
                switch (opcode) {
                    case IADD, LADD -> own.add(other);
                    case ISUB, LSUB -> wideSide(term) == 0 ? own.subtract(other) : other.subtract(own);
                    case IMUL, LMUL -> own.multiply(other);
                    case IDIV, LDIV -> own.divide(other);
                    case INEG, LNEG -> own.negate();
                    default -> own;
                };
        return exact.bitLength() >= (opcode == L2I || (opcode <= LXOR && opcode % 2 == 0) ? Integer.SIZE : Long.SIZE);
    }

    /** The value after so many operations. */
    private Value at(long operand, int count) {
        Value value = Word.of(operand);
        for (Compound term : operations.subList(0, count)) {
            value = wideSide(term) == 0
                    ? Arithmetic.compute(opcode(term), value, term.parts[1])
                    : Arithmetic.compute(opcode(term), term.parts[0], value);
        }
        return value;
    }

    private static int wideSide(Compound term) {
        return Term.isWide(term.parts[0]) ? 0 : 1;
    }

    private static int opcode(Compound term) {
        return ((Term.Operation) term.head).opcode();
    }
}
