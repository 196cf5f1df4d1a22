package dev.lodestar.report;

import dev.lodestar.Bounds;
import dev.lodestar.Checks;
import dev.lodestar.Extreme;
import dev.lodestar.Program;
import dev.lodestar.Scheduler;
import dev.lodestar.analysis.Envelope;
import dev.lodestar.call.BoundsCall;
import dev.lodestar.call.Call;
import dev.lodestar.call.CheckCall;
import dev.lodestar.call.Internals;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * All that a report says about one file.
 *
 * @param curves for each swept param, the bounds at each of its values, with the other params at rest
 */
public record ReportContent(
        boolean isJava,
        Checks checks,
        Bounds bounds,
        Envelope envelope,
        List<Scheduler> schedulers,
        Map<String, List<Bounds>> curves) {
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
        ReportContent content = Internals.get().call(program, ReportContent::of);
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

    /** From one exploration, and without the curves. */
    private static ReportContent of(Call call) {
        Checks checks = new CheckCall(call, CheckCall.Detail.ALL).check();
        call.restart();
        Envelope envelope = call.ask(Envelope::of)
                .orElse(new Envelope(true, Map.of(), call.engine().schedulers()));
        call.restart();
        Bounds bounds = envelope.isCumulative() || !call.script.queries().isEmpty()
                ? new BoundsCall(call).bounds()
                : new Bounds(call.exploration(), List.of(), Optional.empty());
        List<Scheduler> schedulers = new ArrayList<>();
        for (Extreme extreme : List.of(Extreme.MAX, Extreme.MIN)) {
            if (!bounds.queries().isEmpty()
                    && (extreme == Extreme.MAX || !bounds.queries().get(0).isConstant())) {
                call.restart();
                call.explain(extreme).scheduler().ifPresent(schedulers::add);
            }
        }
        return new ReportContent(call.scenario != null, checks, bounds, envelope, schedulers, new LinkedHashMap<>());
    }

    public String file() {
        return checks.exploration().file();
    }
}
