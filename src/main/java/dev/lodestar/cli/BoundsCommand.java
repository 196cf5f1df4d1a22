package dev.lodestar.cli;

import dev.lodestar.Bounds;
import dev.lodestar.Limit;
import dev.lodestar.Program;
import dev.lodestar.Scheduling;
import dev.lodestar.call.Inspection;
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
            return invocation.forEachInstance(program -> {
                List<Bounds> all = invocation.backend.boundsUnderEach(program, invocation.all("-q"));
                invocation.clearProgress();
                report.comparison(all);
                return all.stream()
                        .filter(bounds -> !(bounds.exploration().outcome() instanceof Limit limit
                                        && limit.kind() == Limit.Kind.UNSUPPORTED)
                                || bounds.equals(all.get(0)))
                        .map(bounds -> ExitCode.of(bounds, asked(invocation, program)))
                        .reduce(ExitCode.ANSWERED, ExitCode::and);
            });
        }
        Scheduling scheduling = invocation.scheduling();
        if (invocation.sweep().size() > 1 && !invocation.has("--json") && !invocation.has("--stats")) {
            return table(invocation, scheduling);
        }
        return invocation.forEachInstance(program -> {
            Bounds bounds = invocation.backend.bounds(program.under(scheduling), invocation.all("-q"));
            invocation.clearProgress();
            report.bounds(bounds);
            if (bounds.exploration().outcome() instanceof Limit limit
                    && Advice.isOfSearch(limit)
                    && bounds.exploration().states() > 1
                    && !invocation.has("--json")
                    && !Inspection.mayEnclose(program, invocation.all("-q"))) {
                invocation.print(
                        List.of(
                                "For an enclosure from the likeliest states, ask for `P(...)` of the result, or give the range of `E(...)` with --range."));
            }
            return ExitCode.of(bounds, asked(invocation, program));
        });
    }

    private static int asked(Invocation invocation, Program program) {
        int given = invocation.all("-q").length;
        return given > 0 ? given : Math.max(1, program.queries().size());
    }

    private static ExitCode table(Invocation invocation, Scheduling scheduling) {
        Sweep sweep = invocation.sweep();
        SweepTable table = new SweepTable(sweep.values());
        return invocation.forEachRow(
                program -> {
                    // A misspelt param or query is an error before there is a heading.
                    sweep.get(0).forEach(program::withParam);
                    Inspection.requireQueries(program, invocation.all("-q"));
                    return table.heading(program.toString(), scheduling);
                },
                program -> {
                    Bounds bounds = invocation.backend.bounds(program.under(scheduling), invocation.all("-q"));
                    invocation.print(table.rows(bounds));
                    return ExitCode.of(bounds, asked(invocation, program));
                });
    }
}
