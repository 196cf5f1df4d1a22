package dev.lodestar.cli;

import dev.lodestar.Bounds;
import dev.lodestar.Limit;
import dev.lodestar.Scheduling;
import dev.lodestar.analysis.Input;
import dev.lodestar.analysis.bounds.BoundsAnalysis;
import dev.lodestar.query.Combinations;
import dev.lodestar.report.Advice;
import dev.lodestar.report.Report;
import dev.lodestar.report.text.SweepTable;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;

final class BoundsCommand implements Command {
    @Override
    public String name() {
        return "bounds";
    }

    @Override
    public String summary() {
        return "The least and greatest value of each query, over all schedulers.";
    }

    @Override
    public void declare(CommandSpec spec) {
        Flags.files(spec, "1");
        Flags.queries(spec);
        Flags.scheduler(spec, true);
        Flags.analysis(spec);
        spec.addOption(Flags.valued(
                "LO..HI",
                String.class,
                "States where e lies in each E(e), so that a limit still leaves an enclosure.",
                "--range"));
        Flags.spark(spec);
    }

    @Override
    public ExitCode run(Invocation invocation) {
        Report report = invocation.report();
        if (invocation.value("--scheduler", "").equals(Flags.ALL)) {
            return invocation.forEachInstance(input -> {
                List<Bounds> all = invocation.backend.boundsUnderEach(input, invocation.all("-q"));
                invocation.clearProgress();
                report.comparison(all);
                return all.stream()
                        .filter(bounds -> !(bounds.exploration().outcome() instanceof Limit limit
                                        && limit.kind() == Limit.Kind.UNSUPPORTED)
                                || bounds.equals(all.get(0)))
                        .map(bounds -> ExitCode.of(bounds, asked(invocation, input)))
                        .reduce(ExitCode.ANSWERED, ExitCode::and);
            });
        }
        Scheduling scheduling = invocation.scheduling();
        if (invocation.sweep().size() > 1 && !invocation.has("--json") && !invocation.has("--stats")) {
            return table(invocation, scheduling);
        }
        return invocation.forEachInstance(input -> {
            Bounds bounds = invocation.backend.bounds(input.under(scheduling), invocation.all("-q"));
            invocation.clearProgress();
            report.bounds(bounds);
            if (bounds.exploration().outcome() instanceof Limit limit
                    && Advice.isOfSearch(limit)
                    && bounds.exploration().states() > 1
                    && !invocation.has("--json")
                    && !BoundsAnalysis.mayEnclose(input, invocation.all("-q"))) {
                invocation.print(List.of(Combinations.NO_ENCLOSURE));
            }
            return ExitCode.of(bounds, asked(invocation, input));
        });
    }

    private static int asked(Invocation invocation, Input input) {
        int given = invocation.all("-q").length;
        return given > 0 ? given : Math.max(1, input.script().queries().size());
    }

    private static ExitCode table(Invocation invocation, Scheduling scheduling) {
        Sweep sweep = invocation.sweep();
        SweepTable table = new SweepTable(sweep.values());
        return invocation.forEachRow(
                input -> {
                    // A misspelt param or query is an error before there is a heading.
                    sweep.get(0).forEach(input::withParam);
                    input.script().askedQueries(invocation.all("-q"));
                    return table.heading(input.program().name(), scheduling);
                },
                input -> {
                    Bounds bounds = invocation.backend.bounds(input.under(scheduling), invocation.all("-q"));
                    invocation.print(table.rows(bounds));
                    return ExitCode.of(bounds, asked(invocation, input));
                });
    }
}
