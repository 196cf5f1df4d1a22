package dev.lodestar.checks;

import static java.util.Objects.requireNonNull;

import dev.lodestar.lang.Claim;
import dev.lodestar.mdp.Rational;
import java.util.List;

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
        int least = requireNonNull(extrema.min().compareWith(claimed));
        int greatest = requireNonNull(extrema.max().compareWith(claimed));
        boolean holds =
                switch (claim.operator()) {
                    case LESS -> greatest < 0;
                    case AT_MOST -> greatest <= 0;
                    case GREATER -> least > 0;
                    case AT_LEAST -> least >= 0;
                    default -> least == 0 && greatest == 0;
                };
        return Finding.of(holds, new Finding.ByComparison(claim.query(), extrema, claimed));
    }
}
