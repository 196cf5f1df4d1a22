package dev.lodestar.mdp;

import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A sum of products that is brought to lowest terms once, and not after each operation. For one thread. */
public final class WeightedSum {
    /** A numerator that has a prime more often than this is left to a gcd. */
    private static final int DIVISIONS = 12;

    private static final int WIDTH = SmallPrimes.COUNT;

    private Rational[] weights = new Rational[4];
    private Rational[] values = new Rational[4];
    private int size;

    /** The exponents of each term's denominator, {@link #WIDTH} ints each. */
    private int[] exponents = new int[0];

    public void add(Rational term) {
        add(Rational.ONE, term);
    }

    public void add(Rational weight, Rational value) {
        if (weight.isZero() || value.isZero()) {
            return;
        }
        if (size == weights.length) {
            weights = Arrays.copyOf(weights, 2 * size);
            values = Arrays.copyOf(values, 2 * size);
        }
        weights[size] = weight.isSmall() ? weight : value;
        values[size++] = weight.isSmall() ? value : weight;
    }

    /** Gives the sum, and starts a new one. */
    public Rational take() {
        Rational sum = size == 0 ? Rational.ZERO : size == 1 && weights[0].equals(Rational.ONE) ? values[0] : inLongs();
        if (sum == null) {
            sum = overSmallPrimes();
        }
        if (sum == null) {
            sum = overAnyPrimes();
        }
        size = 0;
        return sum;
    }

    /** Null if a part may overflow. */
    private @Nullable Rational inLongs() {
        long num = 0;
        long den = 1;
        for (int term = 0; term < size; term++) {
            Rational weight = weights[term];
            Rational value = values[term];
            if (!value.isSmall() || !Rational.fits(weight.num, value.num) || !Rational.fits(weight.den, value.den)) {
                return null;
            }
            long termNum = weight.num * value.num;
            long termDen = weight.den * value.den;
            long mine = 1;
            long theirs = 1;
            if (den != termDen) {
                long gcd = Gcd.of(den, termDen);
                mine = termDen / gcd;
                theirs = den / gcd;
            }
            if (!Rational.fits(num, mine) || !Rational.fits(termNum, theirs) || !Rational.fits(den, mine)) {
                return null;
            }
            num = num * mine + termNum * theirs;
            den *= mine;
        }
        return Rational.of(num, den);
    }

    /** With factored denominators no gcd is needed. Null if one has a greater prime, or if a weight is long. */
    private @Nullable Rational overSmallPrimes() {
        int count = factorDenominators();
        if (count < 0) {
            return null;
        }
        int[] common = new int[count];
        for (int term = 0; term < size; term++) {
            for (int index = 0; index < count; index++) {
                common[index] = Math.max(common[index], exponents[WIDTH * term + index]);
            }
        }
        BigInteger numerator = BigInteger.ZERO;
        int longest = 0;
        for (int term = 0; term < size; term++) {
            for (int index = 0; index < count; index++) { // From here on, what the term's denominator lacks.
                exponents[WIDTH * term + index] = common[index] - exponents[WIDTH * term + index];
            }
            numerator = numerator.add(
                    SmallPrimes.multiply(values[term].numerator(), weights[term].num, exponents, WIDTH * term, count));
            longest = values[term].bitLength() > values[longest].bitLength() ? term : longest;
        }
        BigInteger denominator = SmallPrimes.multiply(
                values[longest].denominator(), weights[longest].den, exponents, WIDTH * longest, count);
        return numerator.signum() == 0 ? Rational.ZERO : cancel(numerator, denominator, common);
    }

    /** Fills {@link #exponents}, and gives the number of primes in use, or -1. */
    private int factorDenominators() {
        if (exponents.length < WIDTH * size) {
            exponents = new int[WIDTH * weights.length];
        }
        Arrays.fill(exponents, 0, WIDTH * size, 0);
        int count = 0;
        for (int term = 0; term < size; term++) {
            int ofWeight = weights[term].isSmall() ? weights[term].factorDenominator(exponents, WIDTH * term) : -1;
            int ofValue = ofWeight < 0 ? -1 : values[term].factorDenominator(exponents, WIDTH * term);
            if (ofValue < 0) {
                return -1;
            }
            count = Math.max(count, Math.max(ofWeight, ofValue));
        }
        return count;
    }

    /** Lowest terms by trial division, given the denominator's exponents, which it takes over. */
    private static Rational cancel(BigInteger numerator, BigInteger denominator, int[] factors) {
        int twos = Math.min(numerator.getLowestSetBit(), factors[0]);
        factors[0] -= twos;
        BigInteger num = numerator.shiftRight(twos);
        BigInteger den = denominator.shiftRight(twos);
        long suspects = 1;
        for (int index = 1; index < factors.length; index++) {
            suspects *= factors[index] > 0 ? SmallPrimes.prime(index) : 1;
        }
        for (int round = 0; suspects > 1; round++) {
            if (round == DIVISIONS) {
                return Rational.of(num, den);
            }
            long shared =
                    Gcd.of(Math.abs(num.remainder(BigInteger.valueOf(suspects)).longValue()), suspects);
            if (shared == 1) {
                break;
            }
            num = num.divide(BigInteger.valueOf(shared));
            den = den.divide(BigInteger.valueOf(shared));
            suspects = 1;
            for (int index = 1; index < factors.length; index++) {
                if (shared % SmallPrimes.prime(index) == 0 && --factors[index] > 0) {
                    suspects *= SmallPrimes.prime(index);
                }
            }
        }
        return Rational.reduced(num, den, factors);
    }

    private Rational overAnyPrimes() {
        int longParts = 0;
        for (int term = 0; term < size; term++) {
            longParts += (weights[term].isSmall() ? 0 : 1) + (values[term].isSmall() ? 0 : 1);
        }
        if (longParts == 1 && size <= 2) { // Then each gcd of the plain operations has a short operand.
            Rational first = weights[0].multiply(values[0]);
            return size == 1 ? first : first.add(weights[1].multiply(values[1]));
        }
        // The denominators tend to share most of their factors, and then Euclid's algorithm takes few steps.
        BigInteger num = BigInteger.ZERO;
        BigInteger den = BigInteger.ONE;
        for (int term = 0; term < size; term++) {
            BigInteger termNum = weights[term].numerator().multiply(values[term].numerator());
            BigInteger termDen = weights[term].denominator().multiply(values[term].denominator());
            BigInteger gcd = Gcd.of(den, termDen);
            BigInteger mine = Rational.quotient(termDen, gcd);
            num = num.multiply(mine).add(termNum.multiply(Rational.quotient(den, gcd)));
            den = den.multiply(mine);
        }
        return Rational.of(num, den);
    }
}
