package dev.lodestar.mdp;

import java.math.BigInteger;
import java.nio.ByteBuffer;

/**
 * Greatest common divisors by Lehmer's method, which takes some 30 bits off both numbers in one pass over them.
 * {@link BigInteger#gcd} makes a pass for every bit or two.
 */
public final class Gcd {
    /** With this many leading bits the cofactors have at most 30, so a cofactor times a limb fits in a {@code long}. */
    private static final int HEAD_BITS = 60;

    private static final long LIMB = 0xFFFF_FFFFL;

    /** Least significant limb first, and zero from {@link #length} on. */
    private final int[] larger;

    private final int[] smaller;
    private int length;

    private Gcd(BigInteger larger, BigInteger smaller) {
        this.length = (larger.bitLength() + Integer.SIZE - 1) / Integer.SIZE;
        this.larger = limbs(larger, length + 2);
        this.smaller = limbs(smaller, length + 2);
    }

    /** The same as {@link BigInteger#gcd}. */
    public static BigInteger of(BigInteger one, BigInteger other) {
        if (one.signum() == 0 || other.signum() == 0) {
            return one.add(other).abs();
        }
        // Fair coins give denominators many twos, which a shift removes.
        int oneTwos = one.getLowestSetBit();
        int otherTwos = other.getLowestSetBit();
        BigInteger a = one.abs().shiftRight(oneTwos);
        BigInteger b = other.abs().shiftRight(otherTwos);
        return ofOrdered(a.max(b), a.min(b)).shiftLeft(Math.min(oneTwos, otherTwos));
    }

    /** Stein's algorithm, for {@code a >= 0} and {@code b > 0}. */
    static long of(long a, long b) {
        if (a == 0 || b == 1) {
            return b;
        }
        int twos = Long.numberOfTrailingZeros(a | b);
        long odd = a >> Long.numberOfTrailingZeros(a);
        long rest = b;
        do {
            rest >>= Long.numberOfTrailingZeros(rest);
            long difference = Math.abs(rest - odd);
            odd = Math.min(odd, rest);
            rest = difference;
        } while (rest != 0 && odd != 1);
        return odd << twos;
    }

    private static BigInteger ofOrdered(BigInteger larger, BigInteger smaller) {
        BigInteger a = larger;
        BigInteger b = smaller;
        while (b.bitLength() >= Long.SIZE) {
            if (a.bitLength() - b.bitLength() < HEAD_BITS / 2) {
                Gcd pair = new Gcd(a, b);
                pair.shorten();
                a = pair.number(pair.larger);
                b = pair.number(pair.smaller);
            }
            if (b.bitLength() >= Long.SIZE) { // The next quotient is too long to be read from the leading bits.
                BigInteger rest = a.remainder(b);
                a = b;
                b = rest;
            }
        }
        if (b.signum() == 0 || b.equals(BigInteger.ONE)) {
            return b.signum() == 0 ? a : b;
        }
        return BigInteger.valueOf(of((a.bitLength() < Long.SIZE ? a : a.remainder(b)).longValue(), b.longValue()));
    }

    /** Takes Euclid's steps for as long as the leading bits decide their quotients, by Jebelean's condition. */
    private void shorten() {
        while (length > 2 || (length == 2 && larger[1] < 0)) {
            int shift = Integer.SIZE * length - Integer.numberOfLeadingZeros(larger[length - 1]) - HEAD_BITS;
            long x = head(larger, shift);
            long y = head(smaller, shift);
            long a = 1;
            long b = 0;
            long c = 0;
            long d = 1;
            int steps = 0;
            for (; y != c; steps++) {
                long quotient = (x + a - 1) / (y - c);
                long nextC = b + quotient * d;
                long nextD = a + quotient * c;
                long rest = x - quotient * y;
                if (nextC > rest) {
                    break;
                }
                x = y;
                y = rest;
                a = d;
                b = c;
                c = nextC;
                d = nextD;
            }
            if (steps == 0) {
                return;
            } else if (steps % 2 == 0) {
                transform(a, -b, -c, d);
            } else {
                transform(-b, a, d, -c);
            }
        }
    }

    /** Multiplies the pair by a matrix whose determinant is 1 or -1, which keeps its divisors. */
    private void transform(long a, long b, long c, long d) {
        long first = 0;
        long second = 0;
        for (int at = 0; at < length; at++) {
            long x = larger[at] & LIMB;
            long y = smaller[at] & LIMB;
            first = (first >> Integer.SIZE) + a * x + b * y;
            second = (second >> Integer.SIZE) + c * x + d * y;
            larger[at] = (int) first;
            smaller[at] = (int) second;
        }
        if ((first | second) >> Integer.SIZE != 0) {
            throw new IllegalStateException("a remainder is out of range");
        }
        while (larger[length - 1] == 0) {
            length--;
        }
    }

    private static long head(int[] limbs, int shift) {
        int at = shift / Integer.SIZE;
        int offset = shift % Integer.SIZE;
        long upper = (limbs[at + 2] & LIMB) << Integer.SIZE | (limbs[at + 1] & LIMB);
        return upper << (Integer.SIZE - offset) | (limbs[at] & LIMB) >>> offset;
    }

    private static int[] limbs(BigInteger number, int count) {
        byte[] bytes = number.toByteArray();
        int[] limbs = new int[count];
        for (int at = 0; at < bytes.length; at++) {
            limbs[at >> 2] |= (bytes[bytes.length - 1 - at] & 0xFF) << (Byte.SIZE * (at & 3));
        }
        return limbs;
    }

    private BigInteger number(int[] limbs) {
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * length);
        for (int at = length - 1; at >= 0; at--) {
            bytes.putInt(limbs[at]);
        }
        return new BigInteger(1, bytes.array());
    }
}
