package dev.lodestar.mdp.exact;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** What the digits so far leave of a right-hand side. Each step divides it by the prime, so most rows fit in a long. */
final class Residual {
    private static final int SMALL_BITS = 61;

    private final IntegerSystem system;
    private final ModularFactors factors;
    private final BigInteger prime;
    private final long[] small;

    /** Null where the row is narrow and its value is in {@link #small}, where it then stays. */
    private final @Nullable BigInteger[] big;

    Residual(IntegerSystem system, ModularFactors factors, BigInteger[] right) {
        this.system = system;
        this.factors = factors;
        this.prime = BigInteger.valueOf(factors.prime);
        this.small = new long[right.length];
        this.big = new BigInteger[right.length];
        for (int row = 0; row < right.length; row++) {
            set(row, right[row]);
        }
    }

    /** Finds the next digit of each unknown, and takes those off. */
    int[] nextDigits() {
        int[] digits = new int[small.length];
        for (int row = 0; row < digits.length; row++) {
            BigInteger value = big[row];
            digits[row] = value == null ? Math.floorMod(small[row], factors.prime) : factors.residue(value);
        }
        factors.solve(digits);
        for (int row = 0; row < digits.length; row++) {
            BigInteger value = big[row];
            if (value == null) {
                small[row] = (small[row] - system.narrowLeft(row, digits)) / factors.prime;
            } else {
                BigInteger left = system.isNarrow(row)
                        ? BigInteger.valueOf(system.narrowLeft(row, digits))
                        : system.left(row, column -> BigInteger.valueOf(digits[column]));
                set(row, value.subtract(left).divide(prime));
            }
        }
        return digits;
    }

    private void set(int row, BigInteger value) {
        small[row] = value.longValue();
        big[row] = system.isNarrow(row) && value.bitLength() <= SMALL_BITS ? null : value;
    }
}
