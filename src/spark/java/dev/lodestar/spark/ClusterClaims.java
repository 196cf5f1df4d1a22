package dev.lodestar.spark;

import static java.util.Objects.requireNonNull;

import dev.lodestar.Decision;
import dev.lodestar.Evidence;
import dev.lodestar.Limit;
import dev.lodestar.Outcome;
import dev.lodestar.Scheduling;
import dev.lodestar.Termination;
import dev.lodestar.Verdict;
import dev.lodestar.analysis.Analysis;
import dev.lodestar.analysis.claims.ClaimsAnalysis;
import dev.lodestar.lode.syntax.Claim;
import dev.lodestar.lode.syntax.Named;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Rational;
import dev.lodestar.query.Combinations;
import dev.lodestar.query.Extrema;
import dev.lodestar.query.Feature;
import dev.lodestar.query.QueryEvaluator;
import dev.lodestar.query.Setting;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Decides claims, in their order, from the answer of a cluster. */
final class ClusterClaims {

    private final Analysis analysis;
    private final DistributedAnalysis.@Nullable Answer answer;
    private int compared;

    /** The answer has the extrema of each comparison. It may be null if no claim needs it. */
    ClusterClaims(Analysis analysis, DistributedAnalysis.@Nullable Answer answer) {
        this.analysis = analysis;
        this.answer = answer;
    }

    static boolean needsAnswer(Claim claim) {
        return Feature.of(claim).needsModel() && Combinations.allows(Feature.of(claim), Setting.CLUSTER);
    }

    Decision decide(Named<Claim> claim) {
        if (Feature.of(claim.item()) == Feature.TYPING) {
            return new ClaimsAnalysis(analysis.request, ClaimsAnalysis.Detail.ALL).decide(claim);
        }
        String text = claim.item().span().text();
        Outcome outcome = Budget.attempt(
                () -> {
                    Combinations.require(Feature.of(claim.item()), Setting.CLUSTER);
                    return requireNonNull(answer).exploration().outcome();
                },
                analysis.budget()::limit);
        if (outcome instanceof Limit) {
            return new Decision(claim.name(), text, Verdict.UNKNOWN, outcome);
        }
        boolean holds = outcome == Termination.ALWAYS;
        Evidence evidence = outcome;
        if (claim.item().positive() instanceof Claim.Comparison comparison) {
            Rational claimed = QueryEvaluator.claimed(comparison, analysis.instance());
            if (holds) {
                Extrema extrema = requireNonNull(answer).extrema().get(compared++);
                String query = comparison.query().span().text();
                holds = requireNonNull(extrema.satisfy(comparison.operator(), claimed));
                evidence = new Evidence.Comparison(
                        extrema.range(query, query, Scheduling.ADAPTIVE), claimed.toBigFraction(), Optional.empty());
            }
        }

        return new Decision(
                claim.name(), text, holds != claim.item().isNegated() ? Verdict.HOLDS : Verdict.REFUTED, evidence);
    }
}
