package dev.lodestar.report;

import dev.lodestar.Bound;
import dev.lodestar.Extreme;
import dev.lodestar.mdp.Rational;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import org.apache.commons.math3.fraction.BigFraction;

/** Numbers for people. */
public final class Numbers {
    private static final int LONGEST_PART = 24;
    private static final int LONGEST_IN_SENTENCE = 7;
    private static final int SENTENCE_DIGITS = 4;
    private static final int KEPT_DIGITS = 6;
    private static final int EXACT_DIGITS = 10;
    private static final MathContext ROUNDED = new MathContext(7);

    private Numbers() {}

    public static String fraction(BigFraction value) {
        return Rational.of(value).toString();
    }

    /** The fraction, with the middle of a very long part left out. */
    public static String brief(BigFraction value) {
        String numerator = shorten(value.getNumerator());
        return value.getDenominator().equals(BigInteger.ONE)
                ? numerator
                : numerator + "/" + shorten(value.getDenominator());
    }

    /** For a sentence: the fraction if it is short, and else its decimal. */
    public static String readable(BigFraction value, BigFraction other) {
        String fraction = fraction(value);
        if (fraction.length() <= LONGEST_IN_SENTENCE
                || (value.getDenominator().abs().equals(BigInteger.ONE) && fraction.length() <= LONGEST_PART)) {
            return fraction;
        }
        return apart(value, other);
    }

    /** A short decimal that differs from that of the other value, after "about" if it is rounded. */
    public static String apart(BigFraction value, BigFraction other) {
        Rational exact = Rational.of(value);
        int digits = value.equals(other)
                ? SENTENCE_DIGITS
                : digitsApart(exact, Rational.of(other), SENTENCE_DIGITS, LONGEST_PART);
        // An almost certain event must not read as a certain one.
        while (digits < LONGEST_PART && decimal(exact, digits).equals("1")) {
            digits++;
        }
        return (isExactIn(exact, digits) ? "" : "about ") + decimal(exact, digits);
    }

    /** The fewest digits in that range in which two values read differently; or else the most. */
    public static int digitsApart(Rational one, Rational two, int least, int most) {
        int digits = least;
        while (digits < most && decimal(one, digits).equals(decimal(two, digits))) {
            digits++;
        }
        return digits;
    }

    /** Whether its decimal with so many digits loses nothing. */
    public static boolean isExactIn(Rational value, int digits) {
        return value.equals(Rational.of(new BigDecimal(decimal(value, digits))));
    }

    public static String readable(BigFraction value) {
        return readable(value, value);
    }

    public static String readable(Bound bound, Bound other) {
        return bound.exact()
                .map(value -> readable(value, other.exact().orElse(value)))
                .orElseGet(() -> both(bound));
    }

    /** The fraction, then its decimal: after {@code =} if that is exact, and after {@code ~} if it is rounded. */
    public static String both(BigFraction value) {
        if (value.getDenominator().equals(BigInteger.ONE)
                && value.getNumerator().bitLength() < 64) {
            return brief(value);
        }
        BigDecimal numerator = new BigDecimal(value.getNumerator());
        BigDecimal denominator = new BigDecimal(value.getDenominator());
        BigDecimal decimal = numerator.divide(denominator, new MathContext(EXACT_DIGITS));
        return decimal.multiply(denominator).compareTo(numerator) == 0
                ? brief(value) + " = " + text(decimal)
                : brief(value) + " ~ " + text(numerator.divide(denominator, ROUNDED));
    }

    public static String both(Bound bound) {
        if (bound.exact().isPresent()) {
            return both(bound.exact().get());
        }
        return bound.isInfinite() ? "infinite" : enclosure(bound.lo(), bound.hi());
    }

    /** Rounded outward, to two digits more than its ends share. */
    public static String enclosure(double lo, double hi) {
        double width = Double.isFinite(hi - lo) ? (hi - lo) / Math.max(Math.abs(lo), Math.abs(hi)) : 1e-5;
        int digits = Math.max(3, Math.min(17, 2 - (int) Math.floor(Math.log10(Math.max(width, 1e-17)))));
        return "[" + rounded(lo, digits, RoundingMode.FLOOR) + ", " + rounded(hi, digits, RoundingMode.CEILING) + "]";
    }

    public static String rounded(double value, int digits, RoundingMode mode) {
        return Double.isFinite(value)
                ? text(new BigDecimal(value).round(new MathContext(digits, mode)))
                : Double.isNaN(value) ? "unknown" : value > 0 ? "inf" : "-inf";
    }

    /** A short decimal, for a chart or a passing mention. */
    public static String decimal(double value, int digits) {
        return rounded(value, digits, RoundingMode.HALF_UP);
    }

    public static String decimal(Rational value, int digits) {
        return text(
                new BigDecimal(value.numerator()).divide(new BigDecimal(value.denominator()), new MathContext(digits)));
    }

    /** Whether it is infinite, or may be. */
    public static boolean isUnbounded(Bound bound) {
        return bound.exact().isEmpty() && bound.hi() == Double.POSITIVE_INFINITY;
    }

    /** The value of a finite bound, or else the outer end of its enclosure. As a double, it might overflow or vanish. */
    public static Rational value(Bound bound, Extreme side) {
        return bound.exact()
                .map(Rational::of)
                .orElseGet(() -> Rational.exactly(side == Extreme.MIN ? bound.lo() : bound.hi()));
    }

    public static String decimal(Bound bound, int digits) {
        return decimal(value(bound, Extreme.MIN), digits);
    }

    /** With a comma between thousands, in any locale. */
    public static String count(long count) {
        StringBuilder text = new StringBuilder(Long.toString(count));
        for (int at = text.length() - 3; at > 0; at -= 3) {
            text.insert(at, ',');
        }
        return text.toString();
    }

    private static String text(BigDecimal decimal) {
        BigDecimal bare = decimal.stripTrailingZeros();
        int exponent = bare.precision() - bare.scale();
        return exponent > -6 && exponent < 12
                ? bare.toPlainString()
                : bare.toString().replace('E', 'e');
    }

    private static String shorten(BigInteger integer) {
        String digits = integer.abs().toString();
        if (digits.length() <= LONGEST_PART) {
            return integer.toString();
        }
        return (integer.signum() < 0 ? "-" : "") + digits.substring(0, KEPT_DIGITS) + "...(" + digits.length()
                + " digits)";
    }
}
