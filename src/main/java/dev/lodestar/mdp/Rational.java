package dev.lodestar.mdp;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * An exact fraction in lowest terms. It computes in {@code long}s until they overflow, where {@code BigFraction}
 * would pay for a {@code BigInteger} gcd in every operation. Beyond that it cancels before it multiplies, as Henrici
 * does, so an operation with one short operand takes linear time.
 */
public final class Rational implements Comparable<Rational> {
    public static final Rational ZERO = new Rational(0, 1, null);
    public static final Rational ONE = new Rational(1, 1, null);

    /** Small parts have at most this many bits, so that the sum of two cannot overflow. */
    private static final int SMALL_BITS = 62;

    private static final class Big {
        final BigInteger numerator;
        final BigInteger denominator;

        /** Zero until it is asked for. Threads that race compute the same. */
        int hash;

        /** The denominator's exponents of {@link SmallPrimes}; null until they are asked for. */
        volatile int @Nullable [] factors;

        Big(BigInteger numerator, BigInteger denominator, int @Nullable [] factors) {
            this.numerator = numerator;
            this.denominator = denominator;
            this.factors = factors;
        }
    }

    /** Both are zero unless it {@link #isSmall()}. */
    final long num;

    final long den;

    /** Null exactly when both parts are small. */
    private final @Nullable Big big;

    private Rational(long num, long den, @Nullable Big big) {
        this.num = num;
        this.den = den;
        this.big = big;
    }

    public static Rational of(long integer) {
        return isSmall(integer) ? new Rational(integer, 1, null) : of(BigInteger.valueOf(integer));
    }

    public static Rational of(long numerator, long denominator) {
        if (denominator <= 0 || !isSmall(numerator) || !isSmall(denominator)) {
            return of(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
        }
        long gcd = Gcd.of(Math.abs(numerator), denominator);
        return gcd == 1
                ? new Rational(numerator, denominator, null)
                : new Rational(numerator / gcd, denominator / gcd, null);
    }

    public static Rational of(BigInteger integer) {
        return reduced(integer, BigInteger.ONE);
    }

    public static Rational of(BigInteger numerator, BigInteger denominator) {
        if (denominator.signum() == 0) {
            throw new ArithmeticException("division by zero");
        }
        if (numerator.signum() == 0) {
            return ZERO;
        }
        if (denominator.signum() < 0) {
            return of(numerator.negate(), denominator.negate());
        }
        BigInteger gcd = Gcd.of(numerator, denominator);
        return reduced(quotient(numerator, gcd), quotient(denominator, gcd));
    }

    public static Rational of(BigDecimal decimal) {
        BigInteger power = BigInteger.TEN.pow(Math.abs(decimal.scale()));
        return decimal.scale() > 0
                ? of(decimal.unscaledValue(), power)
                : of(decimal.unscaledValue().multiply(power));
    }

    /** Refuses a floating-point number, which is seldom the fraction that its writer meant. */
    public static Rational of(Number number) {
        if (!isExact(number)) {
            throw new IllegalArgumentException(
                    number + " is a " + number.getClass().getSimpleName()
                            + ", which is not exact; use an integer, a BigFraction or a BigDecimal");
        } else if (number instanceof BigFraction fraction) {
            // One that was made from a double may not be in lowest terms.
            return of(fraction.getNumerator(), fraction.getDenominator());
        } else if (number instanceof BigDecimal decimal) {
            return of(decimal);
        }
        return number instanceof BigInteger integer ? of(integer) : of(number.longValue());
    }

    /** Whether {@link #of(Number)} takes it. */
    public static boolean isExact(Object object) {
        return object instanceof Integer
                || object instanceof Long
                || object instanceof Short
                || object instanceof Byte
                || object instanceof BigInteger
                || object instanceof BigDecimal
                || object instanceof BigFraction;
    }

    private static Rational reduced(BigInteger numerator, BigInteger denominator) {
        return reduced(numerator, denominator, null);
    }

    /** For parts in lowest terms, with the denominator's exponents of {@link SmallPrimes} if they are known. */
    static Rational reduced(BigInteger numerator, BigInteger denominator, int @Nullable [] factors) {
        return numerator.abs().bitLength() <= SMALL_BITS && denominator.bitLength() <= SMALL_BITS
                ? new Rational(numerator.longValue(), denominator.longValue(), null)
                : new Rational(0, 0, new Big(numerator, denominator, factors));
    }

    boolean isSmall() {
        return big == null;
    }

    /** As {@link SmallPrimes#factor(long, int[], int)}. */
    int factorDenominator(int[] exponents, int offset) {
        if (big == null) {
            return SmallPrimes.factor(den, exponents, offset);
        }
        int[] factors = big.factors;
        if (factors == null) {
            factors = SmallPrimes.factor(big.denominator);
            big.factors = factors;
        }
        if (factors == SmallPrimes.NONE) {
            return -1;
        }
        for (int index = 0; index < factors.length; index++) {
            exponents[offset + index] += factors[index];
        }
        return factors.length;
    }

    public BigInteger numerator() {
        return big == null ? BigInteger.valueOf(num) : big.numerator;
    }

    public BigInteger denominator() {
        return big == null ? BigInteger.valueOf(den) : big.denominator;
    }

    public int signum() {
        return big == null ? Long.signum(num) : big.numerator.signum();
    }

    public boolean isZero() {
        return big == null && num == 0;
    }

    public boolean isInteger() {
        return big == null ? den == 1 : big.denominator.equals(BigInteger.ONE);
    }

    /** Whether it is an integer of at most 62 bits, which {@link #longValue} then gives. */
    public boolean isLong() {
        return den == 1;
    }

    public long longValue() {
        return num;
    }

    /** The bits in the longer of its two parts. */
    public int bitLength() {
        return big == null
                ? Long.SIZE - Long.numberOfLeadingZeros(Math.abs(num) | den)
                : Math.max(big.numerator.bitLength(), big.denominator.bitLength());
    }

    public Rational negate() {
        return big == null
                ? new Rational(-num, den, null)
                : reduced(big.numerator.negate(), big.denominator, big.factors);
    }

    public Rational abs() {
        return signum() < 0 ? negate() : this;
    }

    public Rational add(Rational other) {
        if (isZero() || other.isZero()) {
            return isZero() ? other : this;
        }
        if (big == null && other.big == null) {
            if (den == other.den) {
                return den == 1 ? of(num + other.num) : of(num + other.num, den);
            }
            long gcd = Gcd.of(den, other.den);
            long mine = other.den / gcd;
            long theirs = den / gcd;
            if (fits(num, mine) && fits(other.num, theirs) && fits(den, mine)) {
                return of(num * mine + other.num * theirs, den * mine);
            }
        }
        BigInteger shared = Gcd.of(denominator(), other.denominator());
        BigInteger mine = quotient(other.denominator(), shared);
        BigInteger theirs = quotient(denominator(), shared);
        BigInteger sum = numerator().multiply(mine).add(other.numerator().multiply(theirs));
        BigInteger gcd = Gcd.of(sum, shared); // No other factor of a denominator can divide the sum.
        return sum.signum() == 0
                ? ZERO
                : reduced(quotient(sum, gcd), theirs.multiply(quotient(other.denominator(), gcd)));
    }

    public Rational subtract(Rational other) {
        return add(other.negate());
    }

    public Rational multiply(Rational other) {
        if (isZero() || other.equals(ONE)) {
            return this;
        } else if (other.isZero() || equals(ONE)) {
            return other;
        } else if (big == null && other.big == null && fits(num, other.num) && fits(den, other.den)) {
            return of(num * other.num, den * other.den);
        }
        BigInteger mine = Gcd.of(numerator(), other.denominator());
        BigInteger theirs = Gcd.of(other.numerator(), denominator());
        return reduced(
                quotient(numerator(), mine).multiply(quotient(other.numerator(), theirs)),
                quotient(denominator(), theirs).multiply(quotient(other.denominator(), mine)));
    }

    public Rational divide(Rational other) {
        return multiply(other.reciprocal());
    }

    public Rational reciprocal() {
        if (isZero()) {
            throw new ArithmeticException("division by zero");
        }
        if (big == null) {
            return new Rational(num < 0 ? -den : den, Math.abs(num), null);
        }
        return reduced(signum() < 0 ? big.denominator.negate() : big.denominator, big.numerator.abs());
    }

    public Rational pow(int exponent) {
        return exponent < 0
                ? reciprocal().pow(-exponent)
                : reduced(numerator().pow(exponent), denominator().pow(exponent));
    }

    public Rational floor() {
        return big == null
                ? of(Math.floorDiv(num, den))
                : of(big.numerator.subtract(big.numerator.mod(big.denominator)).divide(big.denominator));
    }

    /** Within a few units in the last place, unless it overflows or underflows. */
    public double doubleValue() {
        if (big == null) {
            return (double) num / den;
        }
        int above = Math.max(0, big.numerator.bitLength() - 100);
        int below = Math.max(0, big.denominator.bitLength() - 100);
        double quotient = big.numerator.shiftRight(above).doubleValue()
                / big.denominator.shiftRight(below).doubleValue();
        return Math.scalb(quotient, above - below);
    }

    /** The greatest double that is not above it; that may be negative infinity. */
    public double roundedDown() {
        double guess = Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, doubleValue()));
        while (guess < Double.MAX_VALUE && exactly(Math.nextUp(guess)).compareTo(this) <= 0) {
            guess = Math.nextUp(guess);
        }
        while (Double.isFinite(guess) && exactly(guess).compareTo(this) > 0) {
            guess = Math.nextDown(guess);
        }
        return guess + 0.0; // Never negative zero.
    }

    public double roundedUp() {
        return 0.0 - negate().roundedDown();
    }

    /** The value of a finite double. */
    public static Rational exactly(double value) {
        int exponent = Math.max(Math.getExponent(value), Double.MIN_EXPONENT) - 52;
        BigInteger mantissa = BigInteger.valueOf((long) Math.scalb(value, -exponent));
        return exponent >= 0 ? of(mantissa.shiftLeft(exponent)) : of(mantissa, BigInteger.ONE.shiftLeft(-exponent));
    }

    public BigFraction toBigFraction() {
        return new BigFraction(numerator(), denominator());
    }

    @Override
    public int compareTo(Rational other) {
        if (big == null && other.big == null) {
            int high = Long.compare(Math.multiplyHigh(num, other.den), Math.multiplyHigh(other.num, den));
            return high != 0 ? high : Long.compareUnsigned(num * other.den, other.num * den);
        }
        if (signum() != other.signum()) {
            return Integer.compare(signum(), other.signum());
        } else if (denominator().equals(other.denominator())) {
            return numerator().compareTo(other.numerator());
        }
        double mine = doubleValue();
        double theirs = other.doubleValue();
        double least = Math.min(Math.abs(mine), Math.abs(theirs));
        // A finite, normal estimate is off by less than 2^-50 of itself.
        if (least >= Double.MIN_NORMAL && Double.isFinite(mine - theirs) && Math.abs(mine - theirs) > least * 0x1p-40) {
            return Double.compare(mine, theirs);
        }
        return numerator()
                .multiply(other.denominator())
                .compareTo(other.numerator().multiply(denominator()));
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof Rational other
                && num == other.num
                && den == other.den
                && (big == null
                        || (numerator().equals(other.numerator())
                                && denominator().equals(other.denominator())));
    }

    @Override
    public int hashCode() {
        if (big == null) {
            return Long.hashCode((num * 0x9E3779B97F4A7C15L + den) * 0xC2B2AE3D27D4EB4FL);
        }
        int hash = big.hash;
        if (hash == 0) {
            hash = 1_000_003 * big.numerator.hashCode() + big.denominator.hashCode();
            big.hash = hash;
        }
        return hash;
    }

    @Override
    public String toString() {
        return isInteger() ? numerator().toString() : numerator() + "/" + denominator();
    }

    private static boolean isSmall(long value) {
        return value > -(1L << SMALL_BITS) && value < 1L << SMALL_BITS;
    }

    /** Whether the product is sure to be small. */
    static boolean fits(long a, long b) {
        return Long.numberOfLeadingZeros(Math.abs(a)) + Long.numberOfLeadingZeros(Math.abs(b))
                >= 2 * Long.SIZE - SMALL_BITS;
    }

    /** For a positive divisor that leaves no remainder. It is usually 1, or else a power of two. */
    static BigInteger quotient(BigInteger multiple, BigInteger divisor) {
        int twos = divisor.getLowestSetBit();
        return divisor.bitLength() == twos + 1 ? multiple.shiftRight(twos) : multiple.divide(divisor);
    }
}
