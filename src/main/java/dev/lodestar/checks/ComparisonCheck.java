package dev.lodestar.checks;

import static java.util.Objects.requireNonNull;

import dev.lodestar.lang.Builtin;
import dev.lodestar.lang.Claim;
import dev.lodestar.mdp.Direction;
import dev.lodestar.mdp.Rational;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Decides {@code Q <= e} and its kin. Finite extrema are reached, so the strict forms need nothing more. */
final class ComparisonCheck {
    private ComparisonCheck() {}

    static Finding decide(Claim.Comparison claim, Analysis analysis) {
        Rational claimed = Answers.number(
                analysis.instance().evaluate(claim.bound()), claim.bound().span(), List.of());
        if (!analysis.hasBounds()) {
            return Finding.of(false, new Finding.ByOutcome());
        }
        Extrema extrema = analysis.extrema(claim.query());
        if (verdict(claim.operator(), extrema, claimed) == null) {
            extrema = analysis.extrema(analysis.objective(claim.query()), 0);
        }
        boolean holds = requireNonNull(verdict(claim.operator(), extrema, claimed));
        boolean isTooHigh =
                switch (claim.operator()) {
                    case LESS, AT_MOST -> true;
                    case GREATER, AT_LEAST -> false;
                    default -> Objects.equals(extrema.max().compareWith(claimed), 1);
                };
        boolean isShown = !holds && (isTooHigh ? extrema.max() : extrema.min()).isExact();
        Direction culprit = isTooHigh ? Direction.MAX : Direction.MIN;
        return Finding.of(holds, new Finding.ByComparison(claim.query(), extrema, claimed, isShown ? culprit : null));
    }

    /** Null if the enclosures leave it open. */
    private static @Nullable Boolean verdict(Builtin operator, Extrema extrema, Rational claimed) {
        Integer least = extrema.min().compareWith(claimed);
        Integer greatest = extrema.max().compareWith(claimed);
        if (operator == Builtin.LESS || operator == Builtin.AT_MOST) {
            return greatest == null ? null : greatest < 0 || (greatest == 0 && operator == Builtin.AT_MOST);
        }
        if (operator == Builtin.GREATER || operator == Builtin.AT_LEAST) {
            return least == null ? null : least > 0 || (least == 0 && operator == Builtin.AT_LEAST);
        }
        boolean differs = (least != null && least != 0) || (greatest != null && greatest != 0);
        return (!differs && (least == null || greatest == null)) ? null : !differs;
    }
}
