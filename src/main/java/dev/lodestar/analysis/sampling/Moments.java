package dev.lodestar.analysis.sampling;

import dev.lodestar.mdp.Rational;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * The sums of the first four powers of some values. Adding is exact, so neither order nor grouping shows in them. Each
 * value is first cut to {@value #BITS} significant bits, or the denominator of a sum could grow with every run.
 */
public final class Moments implements Serializable {
    private static final int BITS = 128;
    private static final int HIGHEST = 4;

    /** For each power k from 0, the sum of the values to that power, in units of 2^(k * exponent). */
    private final BigInteger[] sums = new BigInteger[HIGHEST + 1];

    private int exponent;

    Moments() {
        Arrays.fill(sums, BigInteger.ZERO);
    }

    void add(Rational value, long times) {
        BigInteger numerator = value.numerator();
        int unit = numerator.bitLength() - value.denominator().bitLength() - BITS;
        BigInteger digits = numerator.shiftLeft(-unit).divide(value.denominator());
        int zeros = value.isZero() ? -unit : digits.getLowestSetBit();
        digits = digits.shiftRight(zeros);
        BigInteger[] powers = new BigInteger[HIGHEST + 1];
        powers[0] = BigInteger.valueOf(times);
        for (int power = 1; power <= HIGHEST; power++) {
            powers[power] = powers[power - 1].multiply(digits);
        }
        add(powers, unit + zeros);
    }

    void add(Moments other) {
        add(other.sums, other.exponent);
    }

    private void add(BigInteger[] more, int unit) {
        int least = Math.min(exponent, unit);
        for (int power = 0; power <= HIGHEST; power++) {
            sums[power] = sums[power]
                    .shiftLeft(power * (exponent - least))
                    .add(more[power].shiftLeft(power * (unit - least)));
        }
        exponent = least;
    }

    long count() {
        return sums[0].longValueExact();
    }

    /** The sum of values that are each 0 or 1. */
    long hits() {
        return sums[1].longValueExact();
    }

    /** The nearest double, which may be infinite. There must be a value. */
    public double mean() {
        return perValue(sums[1].shiftLeft(BITS));
    }

    /** The mean plus so many standard errors, as the nearest double. There must be two values. */
    double meanPlus(double errors) {
        BigInteger variance = squares().shiftLeft(2 * BITS).divide(sums[0].subtract(BigInteger.ONE));
        int dropped = Math.max(0, variance.bitLength() / 2 - BITS);
        double root = Math.sqrt(variance.shiftRight(2 * dropped).doubleValue());
        BigInteger margin = Rational.exactly(errors * root).floor().numerator().shiftLeft(dropped);
        return perValue(sums[1].shiftLeft(BITS).add(margin));
    }

    /**
     * Whether at least so many values share the variance, as measured by (sum of d^2)^2 / (sum of d^4), where d is a
     * value's distance from the mean. If k values lie equally far out and the rest are at the mean, that is k.
     */
    boolean spreadsOver(int values) {
        BigInteger count = sums[0];
        BigInteger sum = sums[1];
        // The sum of d^4, times count^3.
        BigInteger fourths = count.pow(3)
                .multiply(sums[4])
                .subtract(count.pow(2).multiply(sum).multiply(sums[3]).shiftLeft(2))
                .add(count.multiply(sum.pow(2)).multiply(sums[2]).multiply(BigInteger.valueOf(6)))
                .subtract(sum.pow(4).multiply(BigInteger.valueOf(3)));
        return fourths.signum() > 0
                && count.multiply(squares().pow(2)).compareTo(fourths.multiply(BigInteger.valueOf(values))) >= 0;
    }

    /** The sum of the squared distances from the mean, times the count. */
    private BigInteger squares() {
        return sums[0].multiply(sums[2]).subtract(sums[1].pow(2));
    }

    /** Divides a total, which has {@value #BITS} more bits than the sums, by the count. */
    private double perValue(BigInteger total) {
        return Rational.of(total.divide(sums[0]), BigInteger.ONE.shiftLeft(BITS - exponent))
                .doubleValue();
    }
}
