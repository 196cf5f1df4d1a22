package dev.lodestar.cli;

import dev.lodestar.Explanation;
import dev.lodestar.Extreme;
import dev.lodestar.Limit;
import dev.lodestar.Outcome;
import dev.lodestar.Scheduling;
import dev.lodestar.analysis.Explainer;
import dev.lodestar.report.Report;
import picocli.CommandLine.Model.CommandSpec;

final class ExplainCommand implements Command {
    @Override
    public String name() {
        return "explain";
    }

    @Override
    public String summary() {
        return "The scheduler that reaches a bound: the decisions that matter, and its likeliest runs.";
    }

    @Override
    public void declare(CommandSpec spec) {
        Flags.files(spec, "1");
        Flags.query(spec);
        spec.addOption(Flags.flag("Explains the least value.", "--min"));
        spec.addOption(Flags.flag("Explains the greatest value.", "--max"));
        Flags.scheduler(spec, false);
        Flags.search(spec);
    }

    @Override
    public ExitCode run(Invocation invocation) {
        if (invocation.has("--min") == invocation.has("--max")) {
            throw new UsageError("say which bound to explain: --min or --max");
        }
        Report report = invocation.report();
        Scheduling scheduling = invocation.scheduling();
        return invocation.forEachInstance(input -> {
            Explanation explanation = input.under(scheduling)
                    .request(request -> Explainer.explain(
                            request, invocation.has("--min") ? Extreme.MIN : Extreme.MAX, invocation.query()));
            invocation.clearProgress();
            report.explanation(explanation);
            Outcome outcome = explanation.exploration().outcome();
            return explanation.scheduler().isPresent() && !(outcome instanceof Limit)
                    ? ExitCode.ANSWERED
                    : ExitCode.of(outcome);
        });
    }
}
