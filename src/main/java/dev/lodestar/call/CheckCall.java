package dev.lodestar.call;

import dev.lodestar.Checks;
import dev.lodestar.Decision;
import dev.lodestar.Limit;
import dev.lodestar.Outcome;
import dev.lodestar.Verdict;
import dev.lodestar.analysis.Claims;
import dev.lodestar.analysis.Finding;
import dev.lodestar.lode.syntax.Claim;
import dev.lodestar.lode.syntax.Named;
import dev.lodestar.mdp.LimitReached;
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
        return new Checks(call.exploration(), List.of(decisions));
    }

    public Decision decide(Named<Claim> claim) {
        String text = claim.item().span().text();
        Outcome explored = Claims.needsModel(claim.item()) ? call.explore() : Call.SKIPPED;
        if (explored instanceof Limit limit && limit.kind() != Limit.Kind.SKIPPED) {
            return new Decision(claim.name(), text, Verdict.UNKNOWN, explored);
        }
        try {
            Finding finding = Claims.decide(claim.item(), call.analysis());
            Verdict verdict = Verdict.valueOf(finding.truth().name());
            EvidenceRecords records = new EvidenceRecords(
                    call.analysis(), detail != Detail.REFUTATIONS || verdict == Verdict.REFUTED, detail == Detail.ALL);
            return new Decision(claim.name(), text, verdict, records.evidence(finding.reason(), explored));
        } catch (LimitReached | OutOfMemoryError e) {
            return new Decision(claim.name(), text, Verdict.UNKNOWN, call.limit(e));
        }
    }
}
