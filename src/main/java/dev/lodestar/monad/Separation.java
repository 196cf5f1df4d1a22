package dev.lodestar.monad;

import dev.lodestar.mdp.Rational;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * Why there is no coupling. Each right value is worth at least as much as every left value that is related to it, so a
 * coupling would give {@code leftValue <= rightValue}; but the left is greater.
 *
 * @param left what each value of the left side is worth
 * @param right what each value of the right side is worth
 * @param leftValue the greatest expectation of {@code left}
 * @param rightValue the greatest expectation of {@code right}
 */
public record Separation<A, B>(
        Map<A, BigFraction> left, Map<B, BigFraction> right, BigFraction leftValue, BigFraction rightValue)
        implements Certificate<A, B> {
    @Override
    public String toString() {
        return "the left side reaches " + Rational.of(leftValue) + " for the function "
                + Fractions.text(left.entrySet().stream())
                + ", but the right side at most " + Rational.of(rightValue) + " for its counterpart "
                + Fractions.text(right.entrySet().stream());
    }
}
