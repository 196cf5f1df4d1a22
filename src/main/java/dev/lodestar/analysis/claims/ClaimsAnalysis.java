package dev.lodestar.analysis.claims;

import static java.util.Objects.requireNonNullElse;

import dev.lodestar.Checks;
import dev.lodestar.Decision;
import dev.lodestar.Exploration;
import dev.lodestar.Fault;
import dev.lodestar.Limit;
import dev.lodestar.Outcome;
import dev.lodestar.Scheduling;
import dev.lodestar.Termination;
import dev.lodestar.analysis.Analysis;
import dev.lodestar.analysis.Assumptions;
import dev.lodestar.analysis.Request;
import dev.lodestar.lode.syntax.Claim;
import dev.lodestar.lode.syntax.Named;
import dev.lodestar.query.Combinations;
import dev.lodestar.query.Feature;
import dev.lodestar.query.Setting;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Decides claims, each under its schedulers. */
public final class ClaimsAnalysis {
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

    private final Request request;
    private final Detail detail;

    /** By analysis, what its trial runs have found. */
    private final Map<Analysis, Optional<Fault>> drawn = new HashMap<>();

    /** For an analysis that has no model, an exploration with a fault that stands in for its own. */
    private final Map<Analysis, Exploration> faulty = new HashMap<>();

    public ClaimsAnalysis(Request request, Detail detail) {
        this.request = request;
        this.detail = detail;
    }

    /** Once a trial run has faulted, a search that could only add the fault's probability and a shorter run is kept short. */
    public Checks check(String... given) {
        return check(request.input.script().askedClaims(given), true);
    }

    /** The file's claims, for a caller that goes on to ask for bounds, and so needs the whole search anyway. */
    public Checks checkWithWholeSearch() {
        return check(request.input.script().askedClaims(), false);
    }

    /** The claims that need no model go first: what {@code reducible} finds makes the model smaller. */
    private Checks check(List<Named<Claim>> claims, boolean stopsEarly) {
        Decision[] decisions = new Decision[claims.size()];
        Map<Analysis, List<Claim>> searches =
                new LinkedHashMap<>(claims.isEmpty() ? Map.of(request.under(null), List.of()) : Map.of());
        for (int index = 0; index < decisions.length; index++) {
            Named<Claim> claim = claims.get(index);
            if (Feature.of(claim.item()).needsModel()) {
                searches.computeIfAbsent(request.under(claim.under()), own -> new ArrayList<>())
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
                .orElseGet(() -> explorations.isEmpty() ? request.under(null).exploration() : explorations.get(0));
        return new Checks(Assumptions.in(shown, request.assumes()), List.of(decisions));
    }

    private void searchBriefly(Analysis own, List<Claim> claims) {
        Optional<Fault> fault = drawn.computeIfAbsent(own, TrialRuns::fault);
        if (fault.isEmpty() || !claims.stream().allMatch(ClaimsAnalysis::isSettledByFault)) {
            return;
        }
        long states = own.budget().maxStates() == Long.MAX_VALUE
                ? STATES_AFTER_FAULT
                : own.budget().maxStates();
        Duration timeout = request.timeLeft();
        try (Request aside = request.aside(states, timeout == null ? null : timeout.dividedBy(2))) {
            Analysis brief = aside.under(own.schedulers.kind());
            boolean hasFault = brief.explore() instanceof Fault;
            own.assume(aside.assumes());
            faulty.put(own, hasFault ? brief.exploration() : faulting(brief.exploration(), fault.get()));
        }
    }

    /** A trial run's fault takes the place of a limit. */
    private Exploration explore(Analysis own) {
        Optional<Fault> found = drawn.computeIfAbsent(own, TrialRuns::fault);
        if (!faulty.containsKey(own)
                && own.explore() instanceof Limit limit
                && limit.kind() != Limit.Kind.INTERRUPTED) {
            found.ifPresent(fault -> faulty.put(own, faulting(own.exploration(), fault)));
        }
        return faulty.getOrDefault(own, own.exploration());
    }

    /** The same search, with a fault that was found in another way. */
    private static Exploration faulting(Exploration shown, Fault fault) {
        return new Exploration(
                shown.file(),
                shown.params(),
                shown.states(),
                false,
                fault,
                shown.statistics(),
                shown.scheduling(),
                Optional.empty(),
                shown.assumes());
    }

    /** Of a claim that needs the model: whether one run that faults decides it, however likely that is. */
    private static boolean isSettledByFault(Claim claim) {
        return Feature.of(claim) != Feature.ENDING && Feature.of(claim) != Feature.INDEPENDENT_SAFETY;
    }

    /** A claim that needs no model is about all runs, and so about the adaptive scheduler. */
    public Decision decide(Named<Claim> claim) {
        Feature feature = Feature.of(claim.item());
        if (!feature.needsModel()) {
            Combinations.require(
                    feature,
                    Setting.of(requireNonNullElse(claim.under(), Scheduling.ADAPTIVE)),
                    claim.item().span());
            return new ClaimCheck(claim, request.under(Scheduling.ADAPTIVE), Analysis.SKIPPED, detail).decide();
        }
        Analysis own = request.under(claim.under());
        Outcome shown = explore(own).outcome();
        return new ClaimCheck(
                        claim,
                        own,
                        faulty.containsKey(own) && isSettledByFault(claim.item()) ? shown : own.explore(),
                        detail)
                .decide();
    }
}
