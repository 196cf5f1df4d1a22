package dev.lodestar.mdp;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.fraction.BigFraction;

/** Each short cut for long numbers, against {@code BigInteger} and {@code BigFraction}. */
class LongNumbersTest {
    private static final int[] PRIMES = {2, 3, 5, 7, 47, 53};

    @Property(tries = 5000, seed = "1")
    void gcdAgreesWithBigInteger(@ForAll long seed) {
        Random random = new Random(seed);
        BigInteger shared = integer(random);
        BigInteger a = integer(random).multiply(shared);
        BigInteger b = random.nextInt(4) == 0
                ? a.add(integer(random))
                : integer(random).multiply(shared);

        assertThat(Gcd.of(a, b.negate())).isEqualTo(a.gcd(b));
        assertThat(Gcd.of(b, a)).isEqualTo(a.gcd(b));
    }

    /** Quotients of 1 make the greatest cofactors, and long ones cannot be read from the leading bits. */
    @Property(tries = 2000, seed = "2")
    void gcdFollowsAnySequenceOfQuotients(@ForAll long seed) {
        Random random = new Random(seed);
        BigInteger gcd = integer(random).add(BigInteger.ONE);
        BigInteger a = gcd;
        BigInteger b = BigInteger.ZERO;
        int rarity = 1 + random.nextInt(100);
        for (int step = random.nextInt(400); step > 0; step--) {
            int bits = random.nextInt(rarity) == 0 ? random.nextInt(70) : 0;
            BigInteger next =
                    a.multiply(new BigInteger(bits, random).add(BigInteger.ONE)).add(b);
            b = a;
            a = next;
        }

        assertThat(Gcd.of(a, b)).isEqualTo(gcd);
    }

    @Property(tries = 2000, seed = "3")
    void operationsAgreeWithBigFraction(@ForAll long seed) {
        Random random = new Random(seed);
        BigFraction a = fraction(random, PRIMES.length, 200);
        BigFraction b = fraction(random, PRIMES.length, 200);

        assertSame(Rational.of(a).add(Rational.of(b)), a.add(b));
        assertSame(Rational.of(a).multiply(Rational.of(b)), a.multiply(b));
        assertSame(Rational.of(a.add(b)).subtract(Rational.of(b)), a);
        assertSame(Rational.of(a).subtract(Rational.of(a)), BigFraction.ZERO);
    }

    /** Also where the two are closer than a double can tell, or beyond its range. */
    @Property(tries = 3000, seed = "4")
    void comparisonAgreesWithBigFraction(@ForAll long seed) {
        Random random = new Random(seed);
        int[] scales = {0, 0, 1023, -1022, -1060, 3000, -3000};
        BigFraction a = new BigFraction(new BigInteger(90, random), new BigInteger(90, random).setBit(89))
                .multiply(BigFraction.TWO.pow(scales[random.nextInt(scales.length)]))
                .multiply(random.nextBoolean() ? 1 : -1);
        BigFraction gap = new BigFraction(random.nextInt(7) - 3).multiply(BigFraction.TWO.pow(-random.nextInt(70)));
        BigFraction b = a.add(a.multiply(gap));

        assertThat(Integer.signum(Rational.of(a).compareTo(Rational.of(b))))
                .isEqualTo(a.subtract(b).getNumerator().signum());
    }

    /** Sums become terms of later ones, so that the factors which they remember are used. */
    @Property(tries = 600, seed = "5")
    void weightedSumsAgreeWithBigFraction(@ForAll long seed) {
        Random random = new Random(seed);
        int primes = 1 + random.nextInt(PRIMES.length);
        int exponents = 1 << random.nextInt(8);
        List<Rational> values = new ArrayList<>(List.of(Rational.ZERO, Rational.ONE));
        WeightedSum sum = new WeightedSum();
        for (int round = 0; round < 10; round++) {
            values.add(Rational.of(fraction(random, primes, exponents)));
            BigFraction expected = BigFraction.ZERO;
            for (int terms = random.nextInt(7); terms > 0; terms--) {
                BigFraction weight = random.nextInt(20) == 0
                        ? fraction(random, primes, exponents)
                        : new BigFraction(BigInteger.valueOf(random.nextInt(9) - 2), product(random, primes, 2));
                Rational value = values.get(random.nextInt(values.size()));
                sum.add(Rational.of(weight), value);
                expected = expected.add(weight.multiply(value.toBigFraction()));
            }
            if (random.nextInt(4) == 0) { // Most of the denominator cancels.
                BigFraction goal = new BigFraction(BigInteger.valueOf(random.nextInt(3)), product(random, primes, 20));
                sum.add(Rational.of(goal.subtract(expected)));
                expected = goal;
            }
            Rational taken = sum.take();
            assertSame(taken, expected);
            values.add(random.nextBoolean() ? taken : taken.negate());
        }
    }

    private static void assertSame(Rational actual, BigFraction expected) {
        assertThat(actual.numerator()).isEqualTo(expected.getNumerator());
        assertThat(actual.denominator()).isEqualTo(expected.getDenominator());
        assertThat(actual).isEqualTo(Rational.of(expected)).hasSameHashCodeAs(Rational.of(expected));
    }

    /** Often with long runs of equal bits, and with a length near the end of a limb. */
    private static BigInteger integer(Random random) {
        int bits = random.nextBoolean() ? random.nextInt(600) : Math.max(0, 32 * random.nextInt(6) - random.nextInt(3));
        return switch (random.nextInt(4)) {
            case 0 -> BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE);
            case 1 -> BigInteger.ONE.shiftLeft(bits).add(BigInteger.valueOf(random.nextInt(4)));
            default -> new BigInteger(bits, random);
        };
    }

    private static BigInteger product(Random random, int primes, int exponents) {
        BigInteger product = BigInteger.ONE;
        for (int index = 0; index < primes; index++) {
            int exponent = random.nextBoolean() ? 0 : random.nextInt(exponents + 1);
            product = product.multiply(BigInteger.valueOf(PRIMES[index]).pow(exponent));
        }
        return product;
    }

    private static BigFraction fraction(Random random, int primes, int exponents) {
        BigInteger numerator = random.nextBoolean()
                ? product(random, primes, exponents)
                : new BigInteger(random.nextInt(4 * exponents), random);
        return new BigFraction(
                random.nextBoolean() ? numerator : numerator.negate(), product(random, primes, exponents));
    }
}
