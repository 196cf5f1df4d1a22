package dev.lodestar.mdp.exact;

import dev.lodestar.mdp.Budget;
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
    private final IntegerSystem system;
    private final Budget budget;
    private final ModularFactors factors;

    public DixonLifting(LinearSystem system, Budget budget) {
        this.system = new IntegerSystem(system);
        this.budget = budget;
        this.factors = ModularFactors.of(this.system, budget);
    }

    public Rational[] solve(Rational[] constants) {
        int size = constants.length;
        Rational[] sides = new Rational[size];
        Arrays.setAll(sides, row -> constants[row].multiply(Rational.of(system.diagonal[row])));
        BigInteger scale = IntegerSystem.commonDenominator(sides, 0, size);
        BigInteger[] right = new BigInteger[size];
        Arrays.setAll(right, row -> IntegerSystem.scaled(sides[row], scale));
        Residual residual = new Residual(system, factors, right);
        Digits lifted = new Digits(factors.prime);
        for (int step = 1, attempt = 2; ; step++) {
            budget.check();
            lifted.add(residual.nextDigits());
            if (step == attempt) {
                attempt += 1 + attempt / 4;
                Rational[] solution = recover(lifted, right, scale);
                if (solution != null) {
                    return solution;
                }
            }
        }
    }

    /** Null if more digits are needed. */
    private Rational @Nullable [] recover(Digits lifted, BigInteger[] right, BigInteger scale) {
        BigInteger modulus = lifted.modulus();
        int bits = modulus.bitLength() / 2 - 1;
        // The unknowns share most of their denominator, so only a few need Euclid's algorithm.
        BigInteger denominator = BigInteger.ONE;
        BigInteger[] numerators = new BigInteger[right.length];
        for (int row = 0; row < right.length; row++) {
            budget.check();
            numerators[row] = centred(lifted.number(row).multiply(denominator), modulus);
            if (numerators[row].bitLength() > bits) {
                BigInteger factor = denominatorOf(numerators[row].mod(modulus), modulus, bits);
                denominator = denominator.multiply(factor);
                if (denominator.bitLength() > bits) {
                    return null;
                }
                for (int done = 0; done <= row; done++) {
                    numerators[done] = centred(numerators[done].multiply(factor), modulus);
                }
            }
        }
        for (int row = 0; row < right.length; row++) {
            if (!system.left(row, column -> numerators[column]).equals(right[row].multiply(denominator))) {
                return null;
            }
        }
        BigInteger whole = denominator.multiply(scale);
        Map<BigInteger, Rational> reduced = new HashMap<>();
        Rational[] solution = new Rational[right.length];
        for (int row = 0; row < right.length; row++) {
            budget.check();
            solution[row] = reduced.computeIfAbsent(numerators[row], numerator -> Rational.of(numerator, whole));
        }
        return solution;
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
        if (value.bitLength() < modulus.bitLength() - 2) {
            return value;
        }
        BigInteger residue = value.mod(modulus);
        return residue.shiftLeft(1).compareTo(modulus) > 0 ? residue.subtract(modulus) : residue;
    }
}
