package dev.lodestar.cli;

import dev.lodestar.Execution;
import dev.lodestar.Sampling;
import dev.lodestar.Scheduling;
import dev.lodestar.analysis.sampling.SamplingAnalysis;
import dev.lodestar.report.Report;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;

final class RunCommand implements Command {
    private static final List<Sampling.Policy> POLICIES =
            List.of(Sampling.Policy.UNIFORM, Sampling.Policy.ROUND_ROBIN, Sampling.Policy.OBLIVIOUS);

    @Override
    public String name() {
        return "run";
    }

    @Override
    public String summary() {
        return "One run, with its trace.";
    }

    @Override
    public void declare(CommandSpec spec) {
        Flags.files(spec, "1");
        spec.addOption(
                Flags.valued("T,T,...", String.class, "The threads that take the first steps; 0 is main.", "--order"));
        Flags.drawing(spec, "uniform, round-robin or oblivious", POLICIES);
        Flags.common(spec);
    }

    @Override
    public ExitCode run(Invocation invocation) {
        Sampling sampling = invocation.sampling(POLICIES);
        int[] order = order(invocation.value("--order", ""));
        Scheduling scheduling = SamplingAnalysis.scheduling(sampling.policy());
        if (order.length > 0 && scheduling == Scheduling.OBLIVIOUS) {
            throw new UsageError("an oblivious scheduler takes --turns, and no --order");
        }
        Report report = invocation.report();
        return invocation.forEachInstance(input -> {
            Execution execution = input.request(request -> new SamplingAnalysis(request, sampling).run(order));
            invocation.clearProgress();
            report.execution(input.program().name(), scheduling, execution);
            return execution.stop().map(ExitCode::of).orElse(ExitCode.ANSWERED);
        });
    }

    private static int[] order(String text) {
        try {
            return text.isBlank()
                    ? new int[0]
                    : Stream.of(text.split(",", -1))
                            .map(String::strip)
                            .mapToInt(Integer::parseInt)
                            .toArray();
        } catch (NumberFormatException e) {
            throw new UsageError("--order takes thread numbers, as in 0,1,2,1, but got `" + text + "`");
        }
    }
}
