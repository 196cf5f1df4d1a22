package dev.lodestar.analysis.overview;

import dev.lodestar.Assumption;
import dev.lodestar.Bounds;
import dev.lodestar.Checks;
import dev.lodestar.Decision;
import dev.lodestar.Evidence;
import dev.lodestar.Exploration;
import dev.lodestar.Extreme;
import dev.lodestar.Fault;
import dev.lodestar.Limit;
import dev.lodestar.Range;
import dev.lodestar.Scheduler;
import dev.lodestar.Termination;
import dev.lodestar.Verdict;
import dev.lodestar.analysis.Assumptions;
import dev.lodestar.analysis.Explainer;
import dev.lodestar.analysis.Input;
import dev.lodestar.analysis.Request;
import dev.lodestar.analysis.bounds.BoundsAnalysis;
import dev.lodestar.analysis.bounds.Envelope;
import dev.lodestar.analysis.claims.ClaimsAnalysis;
import dev.lodestar.frontend.FrontEnd;
import dev.lodestar.lode.syntax.Claim;
import dev.lodestar.lode.syntax.Named;
import dev.lodestar.source.SourceError;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * All that a report says about one file.
 *
 * @param compared by the name of each query in the bounds, its ranges under several kinds of scheduler
 * @param curves for each swept param, the bounds at each of its values, with the other params at rest
 * @param swept for each swept param, the claims at each of its values; none if there are no claims
 * @param assumes what any search behind the report has assumed
 */
public record Overview(
        FrontEnd program,
        Checks checks,
        Bounds bounds,
        Map<String, List<Range>> compared,
        Envelope envelope,
        List<CostTails.Tail> tails,
        List<Scheduler> schedulers,
        Map<String, List<Bounds>> curves,
        Map<String, Map<String, List<Decision>>> swept,
        List<Assumption> assumes) {
    /** A param with several values is swept. One that the file lacks is passed over. */
    public static Overview of(Input file, Map<String, List<String>> params) {
        List<Assumption> assumed = new ArrayList<>();
        Input input = file.with(settings -> settings.assumed = assumed::addAll);
        for (String name : file.script().params()) {
            List<String> values = params.getOrDefault(name, List.of());
            // Where a param has no value at rest, a sweep's first stands for that.
            input = values.size() == 1 || (!file.program().hasDefaults() && !values.isEmpty())
                    ? input.withParam(name, values.get(0))
                    : input;
        }
        Overview overview = input.request(request -> of(request, assumed));
        for (String name : file.script().params()) {
            List<String> values = params.getOrDefault(name, List.of());
            if (values.size() > 1) {
                overview.sweep(input, name, values);
            }
        }
        return overview;
    }

    /** One search for each value serves its claims and its bounds. */
    private void sweep(Input input, String param, List<String> values) {
        Map<String, List<Decision>> settings = new LinkedHashMap<>();
        for (String value : values) {
            try (Request request = new Request(input.withParam(param, value))) {
                ClaimsAnalysis claims = new ClaimsAnalysis(request, ClaimsAnalysis.Detail.VERDICTS);
                List<Decision> decisions = request.input.script().claims().stream()
                        .map(claim -> decide(claims, claim))
                        .toList();
                if (!bounds.queries().isEmpty()) {
                    request.resume();
                    curves.computeIfAbsent(param, key -> new ArrayList<>()).add(BoundsAnalysis.of(request));
                }
                settings.put(request.under(null).params().getOrDefault(param, value), decisions);
            }
        }
        if (!checks.claims().isEmpty()) {
            swept.put(param, settings);
        }
    }

    /** A claim may make no sense at one value, as where its model then faults. The other values still count. */
    private static Decision decide(ClaimsAnalysis claims, Named<Claim> claim) {
        try {
            return claims.decide(claim);
        } catch (SourceError error) {
            String cause =
                    String.valueOf(error.getMessage()).lines().findFirst().orElse("");
            return new Decision(claim.name(), claim.item().span().text(), Verdict.UNKNOWN, new Evidence.Remark(cause));
        }
    }

    /** The claim that was decided. */
    public Claim claim(Decision decision) {
        return program.script().askedClaims(decision.name()).get(0).item();
    }

    @Override
    public List<Assumption> assumes() {
        return Assumptions.union(assumes.stream());
    }

    /** That of the bounds, unless a limit has kept it from a fault that the claims have found. */
    public Exploration exploration() {
        boolean isOutdone = bounds.exploration().outcome() instanceof Limit
                && checks.exploration().outcome() instanceof Fault;
        return Assumptions.in(isOutdone ? checks.exploration() : bounds.exploration(), assumes());
    }

    /** Without the sweeps. Each request adds its assumptions to the list when it ends. */
    private static Overview of(Request request, List<Assumption> assumed) {
        Checks checks = new ClaimsAnalysis(request, ClaimsAnalysis.Detail.ALL).checkWithWholeSearch();
        request.resume();
        Envelope envelope = Envelope.of(request.under(null));
        request.resume();
        Bounds bounds =
                envelope.isCumulative() || !request.input.script().queries().isEmpty()
                        ? BoundsAnalysis.of(request)
                        : new Bounds(request.under(null).exploration(), List.of(), Optional.empty());
        List<Scheduler> schedulers = new ArrayList<>();
        Range explained = bounds.queries().stream()
                .filter(SchedulerComparison::matters)
                .findFirst()
                .or(() -> bounds.queries().stream().findFirst())
                .orElse(null);
        for (Extreme extreme : List.of(Extreme.MAX, Extreme.MIN)) {
            if (explained != null && (extreme == Extreme.MAX || !explained.isConstant())) {
                request.resume();
                Explainer.explain(request, extreme, explained.name())
                        .scheduler()
                        .ifPresent(schedulers::add);
            }
        }
        return new Overview(
                request.input.program(),
                checks,
                bounds,
                SchedulerComparison.of(request, bounds),
                envelope,
                bounds.exploration().outcome() instanceof Termination ? CostTails.of(request) : List.of(),
                schedulers,
                new LinkedHashMap<>(),
                new LinkedHashMap<>(),
                assumed);
    }

    /** That of the bounds, or else that of the claims, which may be about another scheduler. */
    public Optional<Fault> fault() {
        return Stream.of(bounds.exploration().outcome(), checks.exploration().outcome())
                .filter(Fault.class::isInstance)
                .map(Fault.class::cast)
                .findFirst();
    }

    public String file() {
        return checks.exploration().file();
    }
}
