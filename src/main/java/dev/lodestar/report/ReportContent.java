package dev.lodestar.report;

import dev.lodestar.Assumption;
import dev.lodestar.Bounds;
import dev.lodestar.Checks;
import dev.lodestar.Decision;
import dev.lodestar.Evidence;
import dev.lodestar.Exploration;
import dev.lodestar.Extreme;
import dev.lodestar.Fault;
import dev.lodestar.Limit;
import dev.lodestar.Program;
import dev.lodestar.Range;
import dev.lodestar.Scheduler;
import dev.lodestar.Termination;
import dev.lodestar.Verdict;
import dev.lodestar.analysis.Envelope;
import dev.lodestar.call.Assumptions;
import dev.lodestar.call.BoundsCall;
import dev.lodestar.call.Call;
import dev.lodestar.call.CheckCall;
import dev.lodestar.call.CostTails;
import dev.lodestar.call.Internals;
import dev.lodestar.call.Records;
import dev.lodestar.call.SchedulerComparison;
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
public record ReportContent(
        ProgramText text,
        Checks checks,
        Bounds bounds,
        Map<String, List<Range>> compared,
        Envelope envelope,
        List<CostTails.Tail> tails,
        List<Scheduler> schedulers,
        Map<String, List<Bounds>> curves,
        List<SweptClaims> swept,
        List<Assumption> assumes) {
    /** A param with several values is swept. One that the file lacks is passed over. */
    public static ReportContent of(Program file, Map<String, List<String>> params) {
        Program program = file;
        // The params of a Java scenario have no values at rest, so a sweep's first stands for that.
        boolean isJava = Internals.get().call(file, call -> call.scenario != null);
        for (String name : file.params()) {
            List<String> values = params.getOrDefault(name, List.of());
            program = values.size() == 1 || (isJava && !values.isEmpty())
                    ? program.withParam(name, values.get(0))
                    : program;
        }
        List<Assumption> assumed = new ArrayList<>();
        program = Internals.get().observed(program, assumed::addAll);
        ReportContent content = Internals.get().call(program, call -> of(call, assumed));
        for (String name : file.params()) {
            List<String> values = params.getOrDefault(name, List.of());
            if (values.size() > 1) {
                content.sweep(program, name, values);
            }
        }
        return content;
    }

    /** One search for each value serves its claims and its bounds. */
    private void sweep(Program program, String param, List<String> values) {
        Map<String, List<Decision>> settings = new LinkedHashMap<>();
        for (String value : values) {
            Internals.get().call(program.withParam(param, value), call -> {
                CheckCall claims = new CheckCall(call, CheckCall.Detail.VERDICTS);
                List<Decision> decisions = call.script.claims().stream()
                        .map(claim -> decide(claims, claim))
                        .toList();
                if (!bounds.queries().isEmpty()) {
                    call.resume();
                    curves.computeIfAbsent(param, key -> new ArrayList<>()).add(new BoundsCall(call).bounds());
                }
                return settings.put(call.params().getOrDefault(param, value), decisions);
            });
        }
        if (!checks.claims().isEmpty()) {
            swept.add(new SweptClaims(param, settings));
        }
    }

    /** A claim may make no sense at one value, as where its model then faults. The other values still count. */
    private static Decision decide(CheckCall claims, Named<Claim> claim) {
        try {
            return claims.decide(claim);
        } catch (SourceError error) {
            String cause =
                    String.valueOf(error.getMessage()).lines().findFirst().orElse("");
            return new Decision(claim.name(), claim.item().span().text(), Verdict.UNKNOWN, new Evidence.Remark(cause));
        }
    }

    public List<SweptClaims.Failure> failuresInSweeps() {
        return swept.stream().flatMap(each -> each.failures().stream()).toList();
    }

    @Override
    public List<Assumption> assumes() {
        return Assumptions.union(assumes.stream());
    }

    /** That of the bounds, unless a limit has kept it from a fault that the claims have found. */
    public Exploration exploration() {
        boolean isOutdone = bounds.exploration().outcome() instanceof Limit
                && checks.exploration().outcome() instanceof Fault;
        return Records.assuming(isOutdone ? checks.exploration() : bounds.exploration(), assumes());
    }

    /** Without the sweeps. Each call adds its assumptions to the list when it ends. */
    private static ReportContent of(Call call, List<Assumption> assumed) {
        Checks checks = new CheckCall(call, CheckCall.Detail.ALL).checkWithWholeSearch();
        call.resume();
        Envelope envelope = call.ask(Envelope::of)
                .orElse(new Envelope(true, Map.of(), call.engine().schedulers()));
        call.resume();
        Bounds bounds = envelope.isCumulative() || !call.script.queries().isEmpty()
                ? new BoundsCall(call).bounds()
                : new Bounds(call.exploration(), List.of(), Optional.empty());
        List<Scheduler> schedulers = new ArrayList<>();
        Range explained = bounds.queries().stream()
                .filter(Words::matters)
                .findFirst()
                .or(() -> bounds.queries().stream().findFirst())
                .orElse(null);
        for (Extreme extreme : List.of(Extreme.MAX, Extreme.MIN)) {
            if (explained != null && (extreme == Extreme.MAX || !explained.isConstant())) {
                call.resume();
                call.explain(extreme, explained.name()).scheduler().ifPresent(schedulers::add);
            }
        }
        return new ReportContent(
                ProgramText.of(call),
                checks,
                bounds,
                SchedulerComparison.of(call, bounds),
                envelope,
                bounds.exploration().outcome() instanceof Termination ? CostTails.of(call) : List.of(),
                schedulers,
                new LinkedHashMap<>(),
                new ArrayList<>(),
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
