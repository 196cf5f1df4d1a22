package dev.lodestar;

import static java.util.Objects.requireNonNull;

import dev.lodestar.checks.Answers;
import dev.lodestar.checks.Extrema;
import dev.lodestar.lang.Claim;
import dev.lodestar.lang.Named;
import dev.lodestar.mdp.Rational;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Decides claims, in their order, from the answer of a cluster. */
final class Verdicts {
    private static final Limit UNSUPPORTED = new Limit(
            Limit.Kind.UNSUPPORTED,
            "Spark decides comparisons, `safe`, `terminates` and `well_typed`; run this claim without --spark");

    private final Inquiry inquiry;
    private final Expedition.@Nullable Answer answer;
    private int compared;

    /** The answer has the extrema of each comparison. It may be null if no claim needs it. */
    Verdicts(Inquiry inquiry, Expedition.@Nullable Answer answer) {
        this.inquiry = inquiry;
        this.answer = answer;
    }

    static boolean needsAnswer(Claim claim) {
        return Spark.positive(claim) instanceof Claim.Comparison
                || is(claim, Claim.Kind.SAFE)
                || is(claim, Claim.Kind.TERMINATES);
    }

    private static boolean is(Claim claim, Claim.Kind kind) {
        return Spark.positive(claim) instanceof Claim.Property property && property.kind() == kind;
    }

    Decision decide(Named<Claim> claim) {
        if (is(claim.item(), Claim.Kind.WELL_TYPED)) {
            return inquiry.decide(claim);
        }
        String text = claim.item().span().text();
        Outcome outcome = answer != null && needsAnswer(claim.item())
                ? answer.exploration().outcome()
                : UNSUPPORTED;
        if (outcome instanceof Limit) {
            return new Decision(claim.name(), text, Verdict.UNKNOWN, outcome);
        }
        boolean holds = outcome == Termination.ALWAYS;
        Evidence evidence = outcome;
        if (Spark.positive(claim.item()) instanceof Claim.Comparison comparison) {
            Rational claimed = Answers.claimed(comparison, inquiry.instance());
            if (holds) {
                Extrema extrema = requireNonNull(answer).extrema().get(compared++);
                String query = comparison.query().span().text();
                holds = requireNonNull(extrema.satisfy(comparison.operator(), claimed));
                evidence = new Evidence.Comparison(
                        Results.range(query, query, extrema), claimed.toBigFraction(), Optional.empty());
            }
        }
        for (Claim rest = claim.item(); rest instanceof Claim.Not not; rest = not.negated()) {
            holds = !holds;
        }
        return new Decision(claim.name(), text, holds ? Verdict.HOLDS : Verdict.REFUTED, evidence);
    }
}
