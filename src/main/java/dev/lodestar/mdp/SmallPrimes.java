package dev.lodestar.mdp;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Products of the primes up to 47, as arrays of exponents that may leave out the last zeros. Outside cycles, a
 * denominator has only the primes of the program's probabilities, so it is usually such a product.
 */
final class SmallPrimes {
    private static final int[] PRIMES = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47};

    static final int COUNT = PRIMES.length;

    /** Stands for a number that has a greater prime. */
    static final int[] NONE = {-1};

    private static final BigInteger PRODUCT =
            BigInteger.valueOf(Arrays.stream(PRIMES).asLongStream().reduce(1, Math::multiplyExact));

    /** Of each odd prime, modulo 2^64. A multiple times this is the quotient, and any other number is above the limit. */
    private static final long[] INVERSES = new long[COUNT];

    private static final long[] LIMITS = new long[COUNT];

    /** Those of each prime that fit in a {@code long}. */
    private static final long[][] POWERS = new long[COUNT][];

    static {
        for (int index = 0; index < COUNT; index++) {
            long prime = PRIMES[index];
            long inverse = prime;
            for (int bits = 3; bits < Long.SIZE; bits *= 2) { // Newton's step doubles the bits that are right.
                inverse *= 2 - prime * inverse;
            }
            INVERSES[index] = inverse;
            LIMITS[index] = Long.MAX_VALUE / prime;
            long[] powers = new long[Long.SIZE];
            powers[0] = 1;
            int count = 1;
            for (; powers[count - 1] <= LIMITS[index]; count++) {
                powers[count] = powers[count - 1] * prime;
            }
            POWERS[index] = Arrays.copyOf(powers, count);
        }
    }

    private SmallPrimes() {}

    static int prime(int index) {
        return PRIMES[index];
    }

    /** Adds the exponents of a positive number from {@code offset} on. Gives how many it needs, or -1 for a greater prime. */
    static int factor(long number, int[] exponents, int offset) {
        int twos = Long.numberOfTrailingZeros(number);
        exponents[offset] += twos;
        long rest = number >> twos;
        int index = 1;
        for (; rest != 1 && index < COUNT; index++) {
            for (long next = rest * INVERSES[index]; next > 0 && next <= LIMITS[index]; next *= INVERSES[index]) {
                rest = next;
                exponents[offset + index]++;
            }
        }
        return rest == 1 ? index : -1;
    }

    /** The exponents of a positive number, or {@link #NONE}. */
    static int[] factor(BigInteger number) {
        int[] exponents = new int[COUNT];
        exponents[0] = number.getLowestSetBit();
        BigInteger rest = number.shiftRight(exponents[0]);
        long residue = rest.remainder(PRODUCT).longValue();
        int count = 1;
        for (int index = 1; index < COUNT; index++) {
            if (residue % PRIMES[index] != 0) {
                continue;
            }
            count = index + 1;
            // The powers 1, 2, 4 and so on while they divide it, and then the same downwards.
            List<BigInteger> squares = new ArrayList<>(List.of(BigInteger.valueOf(PRIMES[index])));
            boolean isRising = true;
            for (int level = 0; level >= 0; level += isRising ? 1 : -1) {
                if (level == squares.size()) {
                    squares.add(squares.get(level - 1).pow(2));
                }
                BigInteger[] division = rest.divideAndRemainder(squares.get(level));
                if (division[1].signum() == 0) {
                    rest = division[0];
                    exponents[index] += 1 << level;
                } else {
                    isRising = false;
                }
            }
        }
        return rest.equals(BigInteger.ONE) ? Arrays.copyOf(exponents, count) : NONE;
    }

    /** A number times a {@code long}, and times the first {@code count} primes to the exponents from {@code offset} on. */
    static BigInteger multiply(BigInteger number, long factor, int[] exponents, int offset, int count) {
        BigInteger product = number;
        long pending = factor;
        for (int index = 1; index < count; index++) {
            int exponent = exponents[offset + index];
            if (exponent >= POWERS[index].length) {
                product = product.multiply(BigInteger.valueOf(PRIMES[index]).pow(exponent));
            } else if (Rational.fits(pending, POWERS[index][exponent])) {
                pending *= POWERS[index][exponent];
            } else {
                product = product.multiply(BigInteger.valueOf(pending));
                pending = POWERS[index][exponent];
            }
        }
        int twos = exponents[offset];
        if (twos < POWERS[0].length && Rational.fits(pending, 1L << twos)) {
            pending <<= twos;
            twos = 0;
        }
        return (pending == 1 ? product : product.multiply(BigInteger.valueOf(pending))).shiftLeft(twos);
    }
}
