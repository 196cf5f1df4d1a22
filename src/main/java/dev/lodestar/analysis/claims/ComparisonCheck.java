package dev.lodestar.analysis.claims;

import dev.lodestar.Decision;
import dev.lodestar.Evidence;
import dev.lodestar.Extreme;
import dev.lodestar.analysis.Analysis;
import dev.lodestar.lode.syntax.Claim;
import dev.lodestar.lode.syntax.Query;
import dev.lodestar.mdp.Rational;
import dev.lodestar.query.Extrema;
import dev.lodestar.query.QueryEvaluator;
import java.util.Optional;

/** Decides {@code Q <= e} and its kin. */
final class ComparisonCheck {
    private ComparisonCheck() {}

    static Decision decide(Claim.Comparison claim, ClaimCheck check) {
        Analysis analysis = check.analysis;
        Query query = claim.query();
        Rational claimed = QueryEvaluator.claimed(claim, analysis.instance());
        if (!(query instanceof Query.Ending) && !check.hasBounds()) {
            return check.verdict(false, check.outcome);
        }
        Extrema extrema = analysis.extrema(query);
        if (extrema.satisfy(claim.operator(), claimed) == null && analysis.schedulers.seeStates()) {
            extrema = analysis.question(query).extrema(0);
        }
        Boolean holds = extrema.satisfy(claim.operator(), claimed);
        boolean isTooHigh =
                switch (claim.operator()) {
                    case LESS, AT_MOST -> true;
                    case GREATER, AT_LEAST -> false;
                    default -> extrema.max().compareLo(claimed) > 0;
                };
        boolean isShown = Boolean.FALSE.equals(holds)
                && (!analysis.schedulers.seeStates() || (isTooHigh ? extrema.max() : extrema.min()).isExact());
        Evidence evidence = new Evidence.Comparison(
                check.range(query.span().text(), extrema),
                claimed.toBigFraction(),
                isShown
                        ? check.scheduler(() -> analysis.question(query).witness(isTooHigh ? Extreme.MAX : Extreme.MIN))
                        : Optional.empty());
        return holds == null ? check.unknown(evidence) : check.verdict(holds, evidence);
    }
}
