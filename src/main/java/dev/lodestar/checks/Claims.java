package dev.lodestar.checks;

import dev.lodestar.lang.Claim;
import dev.lodestar.mdp.Ending;

/** Sends each claim to its check. */
public final class Claims {
    private Claims() {}

    public static Finding decide(Claim claim, Analysis analysis) {
        if (claim instanceof Claim.Not not) {
            boolean negates = true;
            Claim inner = not.negated();
            for (; inner instanceof Claim.Not again; inner = again.negated()) {
                negates = !negates;
            }
            Finding finding = decide(inner, analysis);
            return negates ? finding.negated() : finding;
        }
        if (claim instanceof Claim.Comparison comparison) {
            return ComparisonCheck.decide(comparison, analysis);
        }
        if (claim instanceof Claim.Refines refines) {
            return RefinementCheck.decide(refines, analysis);
        }
        Claim.Kind kind = ((Claim.Property) claim).kind();
        return switch (kind) {
            case SAFE -> Finding.of(!analysis.model().canFault(), new Finding.ByOutcome());
            case TERMINATES ->
                Finding.of(analysis.hasBounds() && analysis.ending() != Ending.SOME, new Finding.ByOutcome());
            default -> new Finding(Finding.Truth.UNKNOWN, new Finding.NoChecker(kind.word()));
        };
    }
}
