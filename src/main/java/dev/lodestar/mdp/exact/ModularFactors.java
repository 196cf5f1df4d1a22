package dev.lodestar.mdp.exact;

import dev.lodestar.mdp.Budget;
import java.math.BigInteger;

/** The LU factors of a system with integer coefficients, modulo a prime below 2^31. */
final class ModularFactors {
    final int prime;
    private final EliminationOrder pattern;
    private final int[][] lower;

    /** Negated, and divided by the pivot. */
    private final int[][] upper;

    private final int[] inversePivots;

    private ModularFactors(EliminationOrder pattern, int prime) {
        this.prime = prime;
        this.pattern = pattern;
        this.lower = new int[pattern.order.length][];
        this.upper = new int[pattern.order.length][];
        this.inversePivots = new int[pattern.order.length];
    }

    /** With the greatest prime that allows it. */
    static ModularFactors of(IntegerSystem system, Budget budget) {
        EliminationOrder pattern = EliminationOrder.complete(system.shape, budget);
        int prime = Integer.MAX_VALUE;
        while (true) {
            ModularFactors factors = new ModularFactors(pattern, prime);
            if (factors.factor(system.shape, system.diagonal, system.weights, budget)) {
                return factors;
            }
            do {
                prime -= 2;
            } while (!BigInteger.valueOf(prime).isProbablePrime(50));
        }
    }

    /** False if the prime divides a pivot. */
    private boolean factor(LinearSystem shape, BigInteger[] diagonal, BigInteger[] weights, Budget budget) {
        long[] work = new long[diagonal.length];
        for (int row : pattern.order) {
            if ((row & 0x3F) == 0) {
                budget.check();
            }
            for (int at = shape.firstEntry()[row]; at < shape.firstEntry()[row + 1]; at++) {
                int column = shape.columns()[at];
                work[column] = (work[column] + residue(weights[at])) % prime;
            }
            int[] earlier = pattern.lower[row];
            lower[row] = new int[earlier.length];
            for (int index = 0; index < earlier.length; index++) {
                long factor = work[earlier[index]];
                work[earlier[index]] = 0;
                lower[row][index] = (int) factor;
                int[] columns = pattern.upper[earlier[index]];
                int[] entries = upper[earlier[index]];
                for (int at = 0; at < columns.length; at++) {
                    work[columns[at]] = (work[columns[at]] + factor * entries[at]) % prime;
                }
            }
            long pivot = Math.floorMod(residue(diagonal[row]) - work[row], prime);
            work[row] = 0;
            if (pivot == 0) {
                return false;
            }
            long inverse = inverse(pivot);
            inversePivots[row] = (int) inverse;
            int[] later = pattern.upper[row];
            upper[row] = new int[later.length];
            for (int at = 0; at < later.length; at++) {
                upper[row][at] = (int) (work[later[at]] * inverse % prime);
                work[later[at]] = 0;
            }
        }
        return true;
    }

    /** Replaces a right-hand side, of residues, by the solution. */
    void solve(int[] vector) {
        for (int row : pattern.order) {
            long sum = accumulate(vector[row], lower[row], pattern.lower[row], vector);
            vector[row] = (int) (sum * inversePivots[row] % prime);
        }
        for (int step = vector.length - 1; step >= 0; step--) {
            int row = pattern.order[step];
            vector[row] = (int) accumulate(vector[row], upper[row], pattern.upper[row], vector);
        }
    }

    private long accumulate(long start, int[] entries, int[] columns, int[] vector) {
        long square = (long) prime * prime;
        long sum = start;
        for (int at = 0; at < columns.length; at++) {
            sum += (long) entries[at] * vector[columns[at]] - square;
            sum += (sum >> 63) & square;
        }
        return sum % prime;
    }

    int residue(BigInteger value) {
        return value.bitLength() < Long.SIZE
                ? Math.floorMod(value.longValue(), prime)
                : value.mod(BigInteger.valueOf(prime)).intValue();
    }

    private long inverse(long value) {
        long remainder = prime;
        long next = value;
        long factor = 0;
        long nextFactor = 1;
        while (next != 0) {
            long quotient = remainder / next;
            long rest = remainder - quotient * next;
            long restFactor = factor - quotient * nextFactor;
            remainder = next;
            factor = nextFactor;
            next = rest;
            nextFactor = restFactor;
        }
        return Math.floorMod(factor, prime);
    }
}
