package dev.lodestar.report;

import dev.lodestar.Assumption;
import dev.lodestar.Bounds;
import dev.lodestar.Checks;
import dev.lodestar.Exploration;
import dev.lodestar.Extreme;
import dev.lodestar.Fault;
import dev.lodestar.Program;
import dev.lodestar.Range;
import dev.lodestar.Scheduler;
import dev.lodestar.Termination;
import dev.lodestar.analysis.Envelope;
import dev.lodestar.call.Assumptions;
import dev.lodestar.call.BoundsCall;
import dev.lodestar.call.Call;
import dev.lodestar.call.CheckCall;
import dev.lodestar.call.CostTails;
import dev.lodestar.call.Internals;
import dev.lodestar.call.Records;
import dev.lodestar.call.SchedulerComparison;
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
        if (content.bounds.queries().isEmpty()) {
            return content;
        }

        for (String name : file.params()) {
            List<String> values = params.getOrDefault(name, List.of());
            for (String value : values.size() > 1 ? values : List.<String>of()) {
                content.curves
                        .computeIfAbsent(name, key -> new ArrayList<>())
                        .add(program.withParam(name, value).bounds());
            }
        }
        return content;
    }

    @Override
    public List<Assumption> assumes() {
        return Assumptions.union(assumes.stream());
    }

    /** That of the bounds, for the whole report. */
    public Exploration exploration() {
        return Records.assuming(bounds.exploration(), assumes());
    }

    /** Without the curves. Each call adds its assumptions to the list when it ends. */
    private static ReportContent of(Call call, List<Assumption> assumed) {
        Checks checks = new CheckCall(call, CheckCall.Detail.ALL).check();
        call.restart();
        Envelope envelope = call.ask(Envelope::of)
                .orElse(new Envelope(true, Map.of(), call.engine().schedulers()));
        call.restart();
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
                call.restart();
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
