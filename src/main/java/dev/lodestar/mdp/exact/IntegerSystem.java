package dev.lodestar.mdp.exact;

import dev.lodestar.mdp.Gcd;
import dev.lodestar.mdp.Rational;
import java.math.BigInteger;
import java.util.function.IntFunction;

/** A system with each row multiplied up to integers: {@code diagonal[i] x[i] - sum of weights[at] x[columns[at]]}. */
final class IntegerSystem {
    /** The weights of a narrow row add up to at most this many bits, so it takes ints to a sum below 2^62. */
    private static final int NARROW_BITS = 31;

    final LinearSystem shape;
    final BigInteger[] diagonal;
    final BigInteger[] weights;

    /** The same numbers in narrow rows. Other rows have a diagonal of zero here. */
    private final int[] narrowDiagonal;

    private final int[] narrowWeights;

    IntegerSystem(LinearSystem shape) {
        this.shape = shape;
        this.diagonal = new BigInteger[shape.size()];
        this.weights = new BigInteger[shape.entries().length];
        this.narrowDiagonal = new int[diagonal.length];
        this.narrowWeights = new int[weights.length];
        for (int row = 0; row < diagonal.length; row++) {
            int from = shape.firstEntry()[row];
            int to = shape.firstEntry()[row + 1];
            diagonal[row] = commonDenominator(shape.entries(), from, to);
            BigInteger total = diagonal[row];
            for (int at = from; at < to; at++) {
                weights[at] = scaled(shape.entries()[at], diagonal[row]);
                narrowWeights[at] = weights[at].intValue();
                total = total.add(weights[at]);
            }
            narrowDiagonal[row] = total.bitLength() <= NARROW_BITS ? diagonal[row].intValue() : 0;
        }
    }

    boolean isNarrow(int row) {
        return narrowDiagonal[row] != 0;
    }

    /** The left-hand side of an equation. */
    BigInteger left(int row, IntFunction<BigInteger> values) {
        BigInteger sum = diagonal[row].multiply(values.apply(row));
        for (int at = shape.firstEntry()[row]; at < shape.firstEntry()[row + 1]; at++) {
            sum = sum.subtract(weights[at].multiply(values.apply(shape.columns()[at])));
        }
        return sum;
    }

    /** The same for a narrow row. */
    long narrowLeft(int row, int[] values) {
        long sum = (long) narrowDiagonal[row] * values[row];
        for (int at = shape.firstEntry()[row]; at < shape.firstEntry()[row + 1]; at++) {
            sum -= (long) narrowWeights[at] * values[shape.columns()[at]];
        }
        return sum;
    }

    static BigInteger commonDenominator(Rational[] values, int from, int to) {
        BigInteger common = BigInteger.ONE;
        for (int at = from; at < to; at++) {
            BigInteger denominator = values[at].denominator();
            if (!common.equals(denominator) && !values[at].isInteger()) {
                common = common.multiply(denominator.divide(Gcd.of(common, denominator)));
            }
        }
        return common;
    }

    /** The value times a multiple of its denominator. */
    static BigInteger scaled(Rational value, BigInteger multiple) {
        return value.isZero()
                ? BigInteger.ZERO
                : multiple.divide(value.denominator()).multiply(value.numerator());
    }
}
