package dev.lodestar.analysis;

import dev.lodestar.Extreme;
import dev.lodestar.lode.syntax.Claim;
import dev.lodestar.lode.syntax.Query;
import dev.lodestar.mdp.Rational;
import dev.lodestar.query.Extrema;
import dev.lodestar.query.QueryEvaluator;

/** Decides {@code Q <= e} and its kin. */
final class ComparisonCheck {
    private ComparisonCheck() {}

    static Finding decide(Claim.Comparison claim, Analysis analysis) {
        Rational claimed = QueryEvaluator.claimed(claim, analysis.instance());
        if (!(claim.query() instanceof Query.Ending) && !analysis.hasBounds()) {
            return Finding.of(false, new Finding.ByOutcome());
        }
        Extrema extrema = analysis.extrema(claim.query());
        if (extrema.satisfy(claim.operator(), claimed) == null && !analysis.isOblivious()) {
            extrema = analysis.question(claim.query()).extrema(0);
        }
        Boolean holds = extrema.satisfy(claim.operator(), claimed);
        if (holds == null) {
            return new Finding(Finding.Truth.UNKNOWN, new Finding.ByComparison(claim.query(), extrema, claimed, null));
        }
        boolean isTooHigh =
                switch (claim.operator()) {
                    case LESS, AT_MOST -> true;
                    case GREATER, AT_LEAST -> false;
                    default -> extrema.max().compareLo(claimed) > 0;
                };
        boolean isShown = !holds && (analysis.isOblivious() || (isTooHigh ? extrema.max() : extrema.min()).isExact());
        Extreme culprit = isTooHigh ? Extreme.MAX : Extreme.MIN;
        return Finding.of(holds, new Finding.ByComparison(claim.query(), extrema, claimed, isShown ? culprit : null));
    }
}
