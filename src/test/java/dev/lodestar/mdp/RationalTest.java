package dev.lodestar.mdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.commons.math3.fraction.BigFraction;
import org.assertj.core.data.Offset;

class RationalTest {
    /** Parts on both sides of the point where {@code long}s overflow. */
    @Provide
    Arbitrary<BigFraction> fractions() {
        Arbitrary<BigInteger> parts = Combinators.combine(
                        Arbitraries.of(0, 1, 5, 30, 31, 32, 61, 62, 63, 64, 130),
                        Arbitraries.integers().between(-3, 3))
                .as((bits, offset) -> BigInteger.ONE.shiftLeft(bits).add(BigInteger.valueOf(offset)));
        return Combinators.combine(parts, parts.filter(part -> part.signum() != 0), Arbitraries.of(1, -1))
                .as((numerator, denominator, sign) -> new BigFraction(numerator, denominator).multiply(sign));
    }

    @Property(tries = 5000, seed = "1")
    void agreesWithBigFraction(@ForAll("fractions") BigFraction a, @ForAll("fractions") BigFraction b) {
        Rational x = Rational.of(a);
        Rational y = Rational.of(b);

        assertThat(x.add(y)).isEqualTo(Rational.of(a.add(b)));
        assertThat(x.subtract(y)).isEqualTo(Rational.of(a.subtract(b)));
        assertThat(x.multiply(y)).isEqualTo(Rational.of(a.multiply(b)));
        assertThat(Integer.signum(x.compareTo(y))).isEqualTo(a.compareTo(b));
        assertThat(x.subtract(x.floor())).isGreaterThanOrEqualTo(Rational.ZERO).isLessThan(Rational.ONE);
        if (!y.isZero()) {
            assertThat(x.divide(y)).isEqualTo(Rational.of(a.divide(b)));
        }
    }

    /** Equal numbers must have one form, whichever way they were made. */
    @Property(tries = 2000, seed = "3")
    void everyWayToANumberGivesTheSameOne(@ForAll("fractions") BigFraction a, @ForAll("fractions") BigFraction b) {
        Rational x = Rational.of(a);
        BigInteger numerator = a.getNumerator();
        BigInteger denominator = a.getDenominator();
        boolean isInteger = denominator.equals(BigInteger.ONE);

        assertThat(x.equals(Rational.of(b))).isEqualTo(a.equals(b));
        assertThat(x.abs().toBigFraction()).isEqualTo(a.abs());
        assertThat(x).hasToString(a.toString().replace(" ", ""));
        assertThat(x.isInteger()).isEqualTo(isInteger);
        assertThat(x.isLong()).isEqualTo(isInteger && numerator.abs().bitLength() <= 62);
        assertThat(x.bitLength())
                .isCloseTo(Math.max(numerator.abs().bitLength(), denominator.bitLength()), Offset.offset(1));
        if (numerator.bitLength() < Long.SIZE && denominator.bitLength() < Long.SIZE) {
            assertThat(Rational.of(numerator.longValue(), denominator.longValue()))
                    .isEqualTo(x)
                    .hasSameHashCodeAs(x);
            assertThat(Rational.of(numerator.longValue(), -denominator.longValue()))
                    .isEqualTo(x.negate());
            assertThat(Rational.of(numerator.longValue())).isEqualTo(Rational.of(numerator));
        }
        if (x.isLong()) {
            assertThat(x.longValue()).isEqualTo(numerator.longValue());
        }
        if (!x.isZero()) {
            assertThat(x.pow(-2).toBigFraction()).isEqualTo(a.pow(-2));
        }
    }

    @Example
    void onlyExactKindsOfNumberAreTaken() {
        assertThat(Stream.<Number>of(
                                20,
                                20L,
                                (short) 20,
                                (byte) 20,
                                BigInteger.valueOf(20),
                                new BigDecimal("2E+1"),
                                new BigDecimal("20.00"))
                        .map(Rational::of))
                .containsOnly(Rational.of(20));
        assertThat(Rational.of((Number) BigInteger.TEN.pow(30)))
                .isEqualTo(Rational.of(10).pow(30));
        assertThatThrownBy(() -> Rational.of((Number) 0.5)).hasMessageContaining("not exact");
        assertThatThrownBy(() -> Rational.of(1, 0)).hasMessage("division by zero");
    }

    @Property(seed = "2")
    void roundsOutwardToNeighbouringDoubles(@ForAll("fractions") BigFraction fraction) {
        Rational value = Rational.of(fraction);

        assertThat(value).isBetween(Rational.exactly(value.roundedDown()), Rational.exactly(value.roundedUp()));
        assertThat(value.roundedUp()).isLessThanOrEqualTo(Math.nextUp(value.roundedDown()));
    }

    @Example
    void enclosesWhatNoDoubleCanHold() {
        Rational huge = Rational.of(2).pow(2000);

        assertThat(huge.roundedDown()).isEqualTo(Double.MAX_VALUE);
        assertThat(huge.roundedUp()).isInfinite();
        assertThat(huge.reciprocal().roundedDown()).isZero();
        assertThat(huge.reciprocal().roundedUp()).isEqualTo(Double.MIN_VALUE);
    }
}
