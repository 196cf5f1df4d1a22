package dev.lodestar.mdp.exact;

import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Gcd;
import dev.lodestar.mdp.Rational;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Dixon's method: factor a system once modulo a prime, find the solution's digits in that base one by one, and
 * recover the fractions from them. A candidate is returned only after it has been put into the equations.
 */
public final class DixonLifting {
    private final LinearSystem system;
    private final Budget budget;

    /** Each row is multiplied by this, which makes its {@link #weights} integers. */
    private final BigInteger[] diagonal;

    private final BigInteger[] weights;
    private final ModularFactors factors;

    public DixonLifting(LinearSystem system, Budget budget) {
        this.system = system;
        this.budget = budget;
        this.diagonal = new BigInteger[system.size()];
        this.weights = new BigInteger[system.entries().length];
        for (int row = 0; row < diagonal.length; row++) {
            int from = system.firstEntry()[row];
            int to = system.firstEntry()[row + 1];
            diagonal[row] = commonDenominator(system.entries(), from, to);
            for (int at = from; at < to; at++) {
                weights[at] = scaled(system.entries()[at], diagonal[row]);
            }
        }
        this.factors = ModularFactors.of(system, diagonal, weights, budget);
    }

    public Rational[] solve(Rational[] constants) {
        int size = constants.length;
        Rational[] sides = new Rational[size];
        Arrays.setAll(sides, row -> constants[row].multiply(Rational.of(diagonal[row])));
        BigInteger scale = commonDenominator(sides, 0, size);
        BigInteger[] right = new BigInteger[size];
        Arrays.setAll(right, row -> scaled(sides[row], scale));
        BigInteger prime = BigInteger.valueOf(factors.prime);
        BigInteger[] residual = right.clone();
        BigInteger[] lifted = new BigInteger[size];
        Arrays.fill(lifted, BigInteger.ZERO);
        BigInteger modulus = BigInteger.ONE;
        int[] residues = new int[size];
        BigInteger[] digits = new BigInteger[size];
        for (int step = 1, attempt = 2; ; step++) {
            budget.check();
            for (int row = 0; row < size; row++) {
                residues[row] = factors.residue(residual[row]);
            }
            factors.solve(residues);
            for (int row = 0; row < size; row++) {
                digits[row] = BigInteger.valueOf(residues[row]);
                lifted[row] = lifted[row].add(digits[row].multiply(modulus));
            }
            for (int row = 0; row < size; row++) {
                residual[row] = residual[row].subtract(left(row, digits)).divide(prime);
            }
            modulus = modulus.multiply(prime);
            if (step == attempt) {
                attempt += 1 + attempt / 4;
                Rational[] solution = recover(lifted, modulus, right, scale);
                if (solution != null) {
                    return solution;
                }
            }
        }
    }

    /** Null if more digits are needed. */
    private Rational @Nullable [] recover(
            BigInteger[] lifted, BigInteger modulus, BigInteger[] right, BigInteger scale) {
        int bits = modulus.bitLength() / 2 - 1;
        // The unknowns share most of their denominator, so only a few need Euclid's algorithm.
        BigInteger denominator = BigInteger.ONE;
        for (BigInteger value : lifted) {
            BigInteger numerator = centred(value.multiply(denominator), modulus);
            if (numerator.bitLength() > bits) {
                denominator = denominator.multiply(denominatorOf(numerator.mod(modulus), modulus, bits));
                if (denominator.bitLength() > bits) {
                    return null;
                }
            }
        }
        BigInteger[] numerators = new BigInteger[lifted.length];
        for (int row = 0; row < lifted.length; row++) {
            numerators[row] = centred(lifted[row].multiply(denominator), modulus);
        }
        for (int row = 0; row < lifted.length; row++) {
            if (!left(row, numerators).equals(right[row].multiply(denominator))) {
                return null;
            }
        }
        BigInteger whole = denominator.multiply(scale);
        Map<BigInteger, Rational> reduced = new HashMap<>();
        Rational[] solution = new Rational[lifted.length];
        for (int row = 0; row < lifted.length; row++) {
            budget.check();
            solution[row] = reduced.computeIfAbsent(numerators[row], numerator -> Rational.of(numerator, whole));
        }
        return solution;
    }

    /** The left-hand side of a scaled equation. */
    private BigInteger left(int row, BigInteger[] values) {
        BigInteger sum = diagonal[row].multiply(values[row]);
        for (int at = system.firstEntry()[row]; at < system.firstEntry()[row + 1]; at++) {
            sum = sum.subtract(weights[at].multiply(values[system.columns()[at]]));
        }
        return sum;
    }

    /** Wang's reconstruction: a small {@code d} for which {@code d * residue} has at most {@code bits} bits. */
    private static BigInteger denominatorOf(BigInteger residue, BigInteger modulus, int bits) {
        BigInteger remainder = modulus;
        BigInteger next = residue;
        BigInteger factor = BigInteger.ZERO;
        BigInteger nextFactor = BigInteger.ONE;
        while (next.bitLength() > bits) {
            BigInteger[] division = remainder.divideAndRemainder(next);
            BigInteger restFactor = factor.subtract(division[0].multiply(nextFactor));
            remainder = next;
            factor = nextFactor;
            next = division[1];
            nextFactor = restFactor;
        }
        return nextFactor.abs();
    }

    private static BigInteger centred(BigInteger value, BigInteger modulus) {
        BigInteger residue = value.mod(modulus);
        return residue.shiftLeft(1).compareTo(modulus) > 0 ? residue.subtract(modulus) : residue;
    }

    private static BigInteger commonDenominator(Rational[] values, int from, int to) {
        BigInteger common = BigInteger.ONE;
        for (int at = from; at < to; at++) {
            BigInteger denominator = values[at].denominator();
            if (common.mod(denominator).signum() != 0) {
                common = common.divide(Gcd.of(common, denominator)).multiply(denominator);
            }
        }
        return common;
    }

    private static BigInteger scaled(Rational value, BigInteger multiple) {
        return value.isZero()
                ? BigInteger.ZERO
                : multiple.divide(value.denominator()).multiply(value.numerator());
    }
}
