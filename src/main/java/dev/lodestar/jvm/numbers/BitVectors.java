package dev.lodestar.jvm.numbers;

import static org.objectweb.asm.Opcodes.*;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** Integer operations on vectors of 64 decision diagrams, one for each bit from the lowest on. */
final class BitVectors {
    final Bdd bdd = new Bdd();

    static int[] constant(long value) {
        int[] bits = new int[Long.SIZE];
        Arrays.setAll(bits, bit -> (int) (value >>> bit & 1));
        return bits;
    }

    int[] unknown(int number, int width) {
        return vector(bit -> bit < width ? bdd.node(Long.SIZE * number + 63 - bit, Bdd.FALSE, Bdd.TRUE) : Bdd.FALSE);
    }

    /** A distance to shift by, and a divisor, must be constants. */
    int[] apply(int opcode, int[] x, int[] y) {
        int width = opcode >= IADD && opcode <= LXOR && opcode % 2 == 0 ? Integer.SIZE : Long.SIZE;
        int distance = (int) value(y) & (width - 1);
        return extended(
                switch (opcode) {
                    case IADD, LADD -> add(x, y, Bdd.FALSE, width);
                    case ISUB, LSUB -> subtract(x, y, width);
                    case INEG, LNEG -> subtract(constant(0), x, width);
                    case IMUL, LMUL -> isConstant(x) ? multiply(y, x, width) : multiply(x, y, width);
                    case IDIV, LDIV, IREM, LREM -> divide(x, value(y), opcode >= IREM, width);
                    case ISHL, LSHL -> vector(bit -> bit < distance ? Bdd.FALSE : x[bit - distance]);
                    case ISHR, LSHR -> vector(bit -> x[Math.min(63, bit + distance)]);
                    case IUSHR, LUSHR -> vector(bit -> bit + distance < width ? x[bit + distance] : Bdd.FALSE);
                    case IAND, LAND -> vector(bit -> bdd.and(x[bit], y[bit]));
                    case IOR, LOR -> vector(bit -> bdd.or(x[bit], y[bit]));
                    case IXOR, LXOR -> vector(bit -> bdd.xor(x[bit], y[bit]));
                    case I2L, L2I -> extended(x, Integer.SIZE);
                    case I2B -> extended(x, Byte.SIZE);
                    case I2S -> extended(x, Short.SIZE);
                    case I2C -> vector(bit -> bit < Character.SIZE ? x[bit] : Bdd.FALSE);
                    case LCMP -> select(less(x, y), constant(-1), truth(less(y, x)));
                    case IF_ICMPEQ -> truth(bdd.not(differ(x, y)));
                    case IF_ICMPNE -> truth(differ(x, y));
                    case IF_ICMPLT -> truth(less(x, y));
                    case IF_ICMPGE -> truth(bdd.not(less(x, y)));
                    case IF_ICMPGT -> truth(less(y, x));
                    case IF_ICMPLE -> truth(bdd.not(less(y, x)));
                    default -> throw new IllegalArgumentException("opcode " + opcode + " gives no integer");
                },
                width);
    }

    int[] select(int test, int[] yes, int[] no) {
        return vector(bit -> bdd.ite(test, yes[bit], no[bit]));
    }

    /** As signed numbers. */
    int less(int[] x, int[] y) {
        int less = Bdd.FALSE;
        for (int bit = 0; bit < Long.SIZE; bit++) {
            less = bdd.ite(bdd.xor(x[bit], y[bit]), bit == 63 ? x[bit] : y[bit], less);
        }
        return less;
    }

    /** The least or the greatest value where the condition holds, which it must somewhere. */
    long extreme(int[] x, int condition, boolean isGreatest) {
        long value = 0;
        int where = condition;
        for (int bit = 63; bit >= 0; bit--) {
            boolean wish = isGreatest == (bit < 63);
            int granted = bdd.and(where, wish ? x[bit] : bdd.not(x[bit]));
            where = granted == Bdd.FALSE ? where : granted;
            value |= wish == (granted != Bdd.FALSE) ? 1L << bit : 0;
        }
        return value;
    }

    private int differ(int[] x, int[] y) {
        int any = Bdd.FALSE;
        for (int bit = 0; bit < Long.SIZE; bit++) {
            any = bdd.or(bdd.xor(x[bit], y[bit]), any);
        }
        return any;
    }

    /** The bits from {@code width} on are zero. */
    private int[] add(int[] x, int[] y, int carryIn, int width) {
        int[] sum = new int[Long.SIZE];
        for (int bit = 0, carry = carryIn; bit < width; bit++) {
            int either = bdd.xor(x[bit], y[bit]);
            sum[bit] = bdd.xor(either, carry);
            carry = bdd.ite(either, carry, x[bit]);
        }
        return sum;
    }

    private int[] subtract(int[] x, int[] y, int width) {
        return add(x, vector(bit -> bit < width ? bdd.not(y[bit]) : Bdd.FALSE), Bdd.TRUE, width);
    }

    private int[] multiply(int[] x, int[] y, int width) {
        if (isConstant(y) && Long.bitCount(-value(y)) < Long.bitCount(value(y))) {
            return subtract(constant(0), multiply(x, constant(-value(y)), width), width);
        }
        int[] product = constant(0);
        for (int place = 0; place < width; place++) {
            int shift = place;
            if (y[shift] != Bdd.FALSE) {
                product = add(
                        product,
                        vector(bit -> bit < shift || bit >= width ? Bdd.FALSE : bdd.and(y[shift], x[bit - shift])),
                        Bdd.FALSE,
                        width);
            }
        }
        return product;
    }

    /** Long division of the magnitudes. */
    private int[] divide(int[] x, long divisor, boolean givesRemainder, int width) {
        int negative = x[63];
        int[] dividend = negative == Bdd.FALSE ? x : select(negative, subtract(constant(0), x, width), x);
        long magnitude = divisor < 0 ? -divisor : divisor;
        int digits = Long.SIZE - Long.numberOfLeadingZeros(magnitude);
        int[] rest = constant(0);
        int[] quotient = constant(0);
        for (int place = width - 1; place >= 0; place--) {
            System.arraycopy(rest, 0, rest, 1, 63);
            rest[0] = dividend[place];
            int fits = Bdd.TRUE;
            for (int bit = 0; bit <= Math.min(digits, 63); bit++) {
                fits = (magnitude >>> bit & 1) == 1 ? bdd.and(rest[bit], fits) : bdd.or(rest[bit], fits);
            }
            quotient[place] = fits;
            rest = select(fits, subtract(rest, constant(magnitude), digits), rest);
        }
        int[] result = givesRemainder ? rest : quotient;
        int negates = givesRemainder || divisor > 0 ? negative : bdd.not(negative);
        return negates == Bdd.FALSE ? result : select(negates, subtract(constant(0), result, width), result);
    }

    private static int[] truth(int condition) {
        return vector(bit -> bit == 0 ? condition : Bdd.FALSE);
    }

    private static int[] extended(int[] x, int width) {
        return vector(bit -> x[Math.min(bit, width - 1)]);
    }

    private static boolean isConstant(int[] x) {
        return Arrays.stream(x).allMatch(bit -> bit <= Bdd.TRUE);
    }

    private static long value(int[] x) {
        long value = 0;
        for (int bit = 0; bit < Long.SIZE; bit++) {
            value |= x[bit] == Bdd.TRUE ? 1L << bit : 0;
        }
        return value;
    }

    private static int[] vector(IntUnaryOperator bits) {
        int[] vector = new int[Long.SIZE];
        Arrays.setAll(vector, bits);
        return vector;
    }
}
