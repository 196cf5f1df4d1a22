package dev.lodestar.spark;

import static java.util.Objects.requireNonNull;

import dev.lodestar.Decision;
import dev.lodestar.Evidence;
import dev.lodestar.Limit;
import dev.lodestar.Outcome;
import dev.lodestar.Scheduling;
import dev.lodestar.Termination;
import dev.lodestar.Verdict;
import dev.lodestar.call.Call;
import dev.lodestar.call.CheckCall;
import dev.lodestar.call.Records;
import dev.lodestar.lode.syntax.Claim;
import dev.lodestar.lode.syntax.Named;
import dev.lodestar.mdp.Rational;
import dev.lodestar.query.Extrema;
import dev.lodestar.query.QueryEvaluator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Decides claims, in their order, from the answer of a cluster. */
final class ClusterClaims {
    private static final Limit UNSUPPORTED = new Limit(
            Limit.Kind.UNSUPPORTED,
            "Spark decides comparisons, `safe`, `terminates` and `well_typed`; run this claim without --spark");

    private final Call call;
    private final DistributedAnalysis.@Nullable Answer answer;
    private int compared;

    /** The answer has the extrema of each comparison. It may be null if no claim needs it. */
    ClusterClaims(Call call, DistributedAnalysis.@Nullable Answer answer) {
        this.call = call;
        this.answer = answer;
    }

    static boolean needsAnswer(Claim claim) {
        return ClusterCalls.positive(claim) instanceof Claim.Comparison
                || is(claim, Claim.Kind.SAFE)
                || is(claim, Claim.Kind.TERMINATES);
    }

    private static boolean is(Claim claim, Claim.Kind kind) {
        return ClusterCalls.positive(claim) instanceof Claim.Property property && property.kind() == kind;
    }

    Decision decide(Named<Claim> claim) {
        if (is(claim.item(), Claim.Kind.WELL_TYPED)) {
            return new CheckCall(call, CheckCall.Detail.ALL).decide(claim);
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
        if (ClusterCalls.positive(claim.item()) instanceof Claim.Comparison comparison) {
            Rational claimed = QueryEvaluator.claimed(comparison, call.instance());
            if (holds) {
                Extrema extrema = requireNonNull(answer).extrema().get(compared++);
                String query = comparison.query().span().text();
                holds = requireNonNull(extrema.satisfy(comparison.operator(), claimed));
                evidence = new Evidence.Comparison(
                        Records.range(query, query, extrema, Scheduling.ADAPTIVE),
                        claimed.toBigFraction(),
                        Optional.empty());
            }
        }
        for (Claim rest = claim.item(); rest instanceof Claim.Not not; rest = not.negated()) {
            holds = !holds;
        }
        return new Decision(claim.name(), text, holds ? Verdict.HOLDS : Verdict.REFUTED, evidence);
    }
}
