package dev.lodestar.call;

import dev.lodestar.Checks;
import dev.lodestar.Decision;
import dev.lodestar.Evidence;
import dev.lodestar.Exploration;
import dev.lodestar.Limit;
import dev.lodestar.Outcome;
import dev.lodestar.Termination;
import dev.lodestar.Verdict;
import dev.lodestar.analysis.Claims;
import dev.lodestar.analysis.Finding;
import dev.lodestar.lode.syntax.Claim;
import dev.lodestar.lode.syntax.Named;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.mdp.SchedulerClass;
import dev.lodestar.source.SourceError;
import java.util.List;

/** The call {@link Program#check}. */
public final class CheckCall {
    /** Which evidence is worked out. Some takes as long as the verdict. */
    public enum Detail {
        /** The schedulers against claims that are refuted. */
        REFUTATIONS,
        SCHEDULERS,
        /** An example of each coupling too. */
        ALL
    }

    private final Call call;
    private final Detail detail;

    public CheckCall(Call call, Detail detail) {
        this.call = call;
        this.detail = detail;
    }

    /** The claims that need no model go first: what {@code reducible} finds makes the model smaller. */
    public Checks check(String... given) {
        List<Named<Claim>> claims = call.script.askedClaims(given);
        if (claims.isEmpty()) {
            call.explore();
        }
        Decision[] decisions = new Decision[claims.size()];
        for (boolean needsModel : new boolean[] {false, true}) {
            for (int index = 0; index < decisions.length; index++) {
                if (Claims.needsModel(claims.get(index).item()) == needsModel) {
                    decisions[index] = decide(claims.get(index));
                }
            }
        }
        // The exploration that is shown is the first with a fault or a limit, and else the first.
        List<Exploration> explorations = claims.stream()
                .filter(claim -> Claims.needsModel(claim.item()))
                .map(claim -> callFor(claim).exploration())
                .toList();
        Exploration shown = explorations.stream()
                .filter(each -> !(each.outcome() instanceof Termination))
                .findFirst()
                .orElseGet(() -> explorations.isEmpty() ? call.exploration() : explorations.get(0));
        return new Checks(call.withAllAssumptions(shown), List.of(decisions));
    }

    /** A claim that needs no model is about all runs, and so about the adaptive scheduler. */
    private Call callFor(Named<Claim> claim) {
        if (Claims.needsModel(claim.item())) {
            return call.under(claim.under());
        } else if (claim.under() != null && claim.under() != SchedulerClass.ADAPTIVE) {
            throw new SourceError(
                    claim.item().span(),
                    "this claim is about all runs, and has no meaning under the "
                            + claim.under().word() + " scheduler");
        }
        return call.under(SchedulerClass.ADAPTIVE);
    }

    public Decision decide(Named<Claim> claim) {
        Call own = callFor(claim);
        String text = claim.item().span().text();
        Outcome explored = Claims.needsModel(claim.item()) ? own.explore() : Call.SKIPPED;
        if (explored instanceof Limit limit && limit.kind() != Limit.Kind.SKIPPED) {
            return new Decision(claim.name(), text, Verdict.UNKNOWN, explored, own.scheduling());
        }
        try {
            Finding finding = Claims.decide(claim.item(), own.analysis());
            Verdict verdict = Verdict.valueOf(finding.truth().name());
            EvidenceRecords records = new EvidenceRecords(
                    own.analysis(), detail != Detail.REFUTATIONS || verdict == Verdict.REFUTED, detail == Detail.ALL);
            Evidence evidence = records.evidence(finding.reason(), explored);
            Throwable cut = own.analysis().takeStop();
            return new Decision(
                    claim.name(),
                    text,
                    verdict,
                    cut != null && verdict == Verdict.UNKNOWN ? own.limit(cut) : evidence,
                    own.scheduling());
        } catch (LimitReached | OutOfMemoryError e) {
            return new Decision(claim.name(), text, Verdict.UNKNOWN, own.limit(e), own.scheduling());
        }
    }
}
