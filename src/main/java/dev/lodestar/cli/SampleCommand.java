package dev.lodestar.cli;

import dev.lodestar.Estimates;
import dev.lodestar.Sampling;
import dev.lodestar.report.Report;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;

final class SampleCommand implements Command {
    @Override
    public String name() {
        return "sample";
    }

    @Override
    public String summary() {
        return "Estimates each query from random runs under one scheduler.";
    }

    @Override
    public void declare(CommandSpec spec) {
        Flags.files(spec, "1");
        Flags.queries(spec);
        spec.addOption(Flags.valued("N", Long.class, "How many runs to draw. Default: 1000.", "--runs"));
        Flags.drawing(
                spec,
                "uniform, round-robin, oblivious, or the optimal adaptive one for the first query: min or max",
                List.of(Sampling.Policy.values()));
        Flags.search(spec);
        Flags.spark(spec);
    }

    @Override
    public ExitCode run(Invocation invocation) {
        Sampling sampling = invocation.sampling(List.of(Sampling.Policy.values()));
        Report report = invocation.report();
        return invocation.forEachInstance(input -> {
            Estimates estimates = invocation.backend.sample(input, sampling, invocation.all("-q"));
            invocation.clearProgress();
            report.estimates(estimates);
            return estimates
                    .stop()
                    .map(ExitCode::of)
                    .orElse(estimates.cut() > 0 ? ExitCode.UNDECIDED : ExitCode.ANSWERED);
        });
    }
}
