package dev.lodestar.analysis.claims;

import dev.lodestar.Decision;
import dev.lodestar.Evidence;
import dev.lodestar.Fault;
import dev.lodestar.Limit;
import dev.lodestar.Outcome;
import dev.lodestar.Range;
import dev.lodestar.Scheduler;
import dev.lodestar.Termination;
import dev.lodestar.Verdict;
import dev.lodestar.analysis.Analysis;
import dev.lodestar.analysis.Explainer;
import dev.lodestar.lode.compile.Purpose;
import dev.lodestar.lode.syntax.Claim;
import dev.lodestar.lode.syntax.Named;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.query.Extrema;
import dev.lodestar.query.Feature;
import dev.lodestar.query.Witness;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** One claim on its way to its check. Each check says whether the claim holds without its {@code not}s, which are counted here. */
final class ClaimCheck {
    final Analysis analysis;

    /** That of exploring, or a fault that a trial run has met. */
    final Outcome outcome;

    final ClaimsAnalysis.Detail detail;
    private final Named<Claim> claim;

    ClaimCheck(Named<Claim> claim, Analysis analysis, Outcome outcome, ClaimsAnalysis.Detail detail) {
        this.claim = claim;
        this.analysis = analysis;
        this.outcome = outcome;
        this.detail = detail;
    }

    Decision decide() {
        if (outcome instanceof Limit limit && limit.kind() != Limit.Kind.SKIPPED) {
            return unknown(limit);
        }
        return Budget.attempt(
                () -> {
                    Decision decision = check(claim.item().positive());
                    LimitReached cut =
                            outcome instanceof Termination ? analysis.search().takeStop() : null;
                    return cut != null && decision.verdict() == Verdict.UNKNOWN
                            ? unknown(analysis.budget().limit(cut))
                            : decision;
                },
                reached -> unknown(analysis.budget().limit(reached)));
    }

    private Decision check(Claim positive) {
        if (positive instanceof Claim.Comparison comparison) {
            return ComparisonCheck.decide(comparison, this);
        }
        analysis.require(
                Feature.of(positive),
                positive.span(),
                positive instanceof Claim.Property property ? property.kind().word() : "");
        if (positive instanceof Claim.Refines refines) {
            return RefinementCheck.decide(refines, this);
        }
        return switch (((Claim.Property) positive).kind()) {
            case SAFE -> verdict(!canFault(), outcome);
            case TERMINATES -> ProgressCheck.possibly(this);
            case ALWAYS_TERMINATES -> ProgressCheck.surely(this, false);
            case LIVELOCK_FREE -> ProgressCheck.surely(this, true);
            case DETERMINISTIC -> DeterminismCheck.results(this);
            case SCHEDULE_INDEPENDENT_SAFETY -> DeterminismCheck.safety(this);
            case RACE_FREE -> LogicChecks.conflict(Purpose.RACES, this);
            case DISENTANGLED -> LogicChecks.conflict(Purpose.ENTANGLEMENT, this);
            case REDUCIBLE -> LogicChecks.reducibility(this);
            case WELL_TYPED -> LogicChecks.typing(this);
        };
    }

    boolean canFault() {
        return outcome instanceof Fault;
    }

    boolean hasBounds() {
        return outcome instanceof Termination && outcome != Termination.NEVER;
    }

    /** Evidence that the claim does not hold, if it is wanted. At a limit, the verdict stands without it. */
    <T> Optional<T> ifWanted(Supplier<T> work) {
        return detail == ClaimsAnalysis.Detail.VERDICTS
                        || (detail == ClaimsAnalysis.Detail.REFUTATIONS
                                && claim.item().isNegated())
                ? Optional.empty()
                : Budget.attempt(work);
    }

    Optional<Scheduler> scheduler(Supplier<Witness> witness) {
        return ifWanted(() -> Explainer.explain(analysis, witness.get()));
    }

    Range range(String query, Extrema extrema) {
        return extrema.range(query, query, analysis.schedulers.kind());
    }

    Decision holds(String remark) {
        return verdict(true, new Evidence.Remark(remark));
    }

    Decision verdict(boolean holds, Evidence evidence) {
        return verdict(holds, evidence, Optional.empty(), List.of());
    }

    Decision verdict(boolean holds, Evidence evidence, Optional<Evidence.Loop> endlessRun, List<String> notes) {
        Verdict verdict = holds == claim.item().isNegated() ? Verdict.REFUTED : Verdict.HOLDS;
        return new Decision(
                claim.name(),
                claim.item().span().text(),
                verdict,
                evidence,
                analysis.schedulers.kind(),
                endlessRun,
                notes);
    }

    Decision unknown(Evidence evidence) {
        return new Decision(
                claim.name(), claim.item().span().text(), Verdict.UNKNOWN, evidence, analysis.schedulers.kind());
    }
}
