package dev.lodestar.cli;

import dev.lodestar.Bounds;
import dev.lodestar.report.Report;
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
        return invocation.forEachInstance(program -> {
            Bounds bounds = invocation.backend.bounds(program, invocation.all("-q"));
            invocation.clearProgress();
            report.bounds(bounds);
            return ExitCode.of(bounds.exploration().outcome());
        });
    }
}
