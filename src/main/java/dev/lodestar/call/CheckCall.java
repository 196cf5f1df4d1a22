package dev.lodestar.call;

import dev.lodestar.Checks;
import dev.lodestar.Decision;
import dev.lodestar.Evidence;
import dev.lodestar.Exploration;
import dev.lodestar.Fault;
import dev.lodestar.Limit;
import dev.lodestar.Outcome;
import dev.lodestar.Scheduling;
import dev.lodestar.Termination;
import dev.lodestar.Verdict;
import dev.lodestar.analysis.Analysis;
import dev.lodestar.analysis.Claims;
import dev.lodestar.analysis.Finding;
import dev.lodestar.lode.syntax.Claim;
import dev.lodestar.lode.syntax.Named;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.source.SourceError;
import dev.lodestar.source.Spelling;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The call {@link Program#check}. */
public final class CheckCall {
    /** Which evidence is worked out. Some takes as long as the verdict. */
    public enum Detail {
        VERDICTS,
        /** The schedulers against claims that are refuted. */
        REFUTATIONS,
        SCHEDULERS,
        /** An example of each coupling too. */
        ALL
    }

    /** Unless the user has set a limit. The search for a shortest run may have as many. */
    private static final long STATES_AFTER_FAULT = 500_000;

    private final Call call;
    private final Detail detail;

    /** By the call for each kind of scheduler, what its trial runs have found. */
    private final Map<Call, Optional<Fault>> drawn = new HashMap<>();

    /** For a call that has no model, an exploration with a fault that stands in for its own. */
    private final Map<Call, Exploration> faulty = new HashMap<>();

    public CheckCall(Call call, Detail detail) {
        this.call = call;
        this.detail = detail;
    }

    /** Once a trial run has faulted, a search that could only add the fault's probability and a shorter run is kept short. */
    public Checks check(String... given) {
        return check(call.script.askedClaims(given), true);
    }

    /** The file's claims, for a caller that goes on to ask for bounds, and so needs the whole search anyway. */
    public Checks checkWithWholeSearch() {
        return check(call.script.askedClaims(), false);
    }

    /** The claims that need no model go first: what {@code reducible} finds makes the model smaller. */
    private Checks check(List<Named<Claim>> claims, boolean stopsEarly) {
        Decision[] decisions = new Decision[claims.size()];
        Map<Call, List<Claim>> searches = new LinkedHashMap<>(claims.isEmpty() ? Map.of(call, List.of()) : Map.of());
        for (int index = 0; index < decisions.length; index++) {
            Named<Claim> claim = claims.get(index);
            if (Claims.needsModel(claim.item())) {
                searches.computeIfAbsent(callFor(claim), own -> new ArrayList<>())
                        .add(claim.item());
            } else {
                decisions[index] = decide(claim);
            }
        }
        if (stopsEarly) {
            searches.forEach(this::searchBriefly);
        }
        for (int index = 0; index < decisions.length; index++) {
            decisions[index] = decisions[index] == null ? decide(claims.get(index)) : decisions[index];
        }
        // The exploration that is shown is the first with a fault or a limit, and else the first.
        List<Exploration> explorations =
                searches.keySet().stream().map(this::explore).toList();
        Exploration shown = explorations.stream()
                .filter(each -> !(each.outcome() instanceof Termination))
                .findFirst()
                .orElseGet(() -> explorations.isEmpty() ? call.exploration() : explorations.get(0));
        return new Checks(call.withAllAssumptions(shown), List.of(decisions));
    }

    private void searchBriefly(Call own, List<Claim> claims) {
        Optional<Fault> fault = drawn.computeIfAbsent(own, TrialRuns::fault);
        if (fault.isEmpty() || !claims.stream().allMatch(Claims::isSettledByFault)) {
            return;
        }
        long states = own.settings.maxStates == Long.MAX_VALUE ? STATES_AFTER_FAULT : own.settings.maxStates;
        Duration timeout = own.timeLeft();
        try (Call brief = own.aside(states, timeout == null ? null : timeout.dividedBy(2))) {
            boolean hasFault = brief.explore() instanceof Fault;
            own.assume(brief.assumes());
            faulty.put(own, hasFault ? brief.exploration() : Records.faulting(brief.exploration(), fault.get()));
        }
    }

    /** A trial run's fault takes the place of a limit. */
    private Exploration explore(Call own) {
        Optional<Fault> found = drawn.computeIfAbsent(own, TrialRuns::fault);
        if (!faulty.containsKey(own)
                && own.explore() instanceof Limit limit
                && limit.kind() != Limit.Kind.INTERRUPTED) {
            found.ifPresent(fault -> faulty.put(own, Records.faulting(own.exploration(), fault)));
        }
        return faulty.getOrDefault(own, own.exploration());
    }

    /** A claim that needs no model is about all runs, and so about the adaptive scheduler. */
    private Call callFor(Named<Claim> claim) {
        if (Claims.needsModel(claim.item())) {
            return call.under(claim.under());
        } else if (claim.under() != null && claim.under() != Scheduling.ADAPTIVE) {
            throw new SourceError(
                    claim.item().span(),
                    "this claim is about all runs, and has no meaning under the " + Spelling.of(claim.under())
                            + " scheduler");
        }
        return call.under(Scheduling.ADAPTIVE);
    }

    public Decision decide(Named<Claim> claim) {
        Call own = callFor(claim);
        String text = claim.item().span().text();
        Outcome explored = Call.SKIPPED;
        boolean isSettled = false;
        if (Claims.needsModel(claim.item())) {
            Outcome shown = explore(own).outcome();
            isSettled = faulty.containsKey(own) && Claims.isSettledByFault(claim.item());
            explored = isSettled ? shown : own.explore();
        }
        if (explored instanceof Limit limit && limit.kind() != Limit.Kind.SKIPPED) {
            return new Decision(claim.name(), text, Verdict.UNKNOWN, explored, own.scheduling());
        }
        try {
            Analysis analysis = isSettled ? own.analysis().knownToFault() : own.analysis();
            Finding finding = Claims.decide(claim.item(), analysis);
            Verdict verdict = Verdict.valueOf(finding.truth().name());
            EvidenceRecords records = new EvidenceRecords(
                    analysis,
                    detail != Detail.VERDICTS && (detail != Detail.REFUTATIONS || verdict == Verdict.REFUTED),
                    detail == Detail.ALL);
            Evidence evidence = records.evidence(finding.reason(), explored);
            Throwable cut = analysis.takeStop();
            return new Decision(
                    claim.name(),
                    text,
                    verdict,
                    cut != null && verdict == Verdict.UNKNOWN ? own.limit(cut) : evidence,
                    own.scheduling(),
                    records.endlessRun(finding.reason()),
                    finding.reason() instanceof Finding.ByRefinement by ? by.notes() : List.of());
        } catch (LimitReached | OutOfMemoryError e) {
            return new Decision(claim.name(), text, Verdict.UNKNOWN, own.limit(e), own.scheduling());
        }
    }
}
