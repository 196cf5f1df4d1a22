package dev.lodestar.cli;

import dev.lodestar.Checks;
import dev.lodestar.Scheduling;
import dev.lodestar.analysis.claims.ClaimsAnalysis;
import dev.lodestar.lode.syntax.Named;
import dev.lodestar.report.Report;
import picocli.CommandLine.Model.CommandSpec;

final class CheckCommand implements Command {
    @Override
    public String name() {
        return "check";
    }

    @Override
    public String summary() {
        return "Decides each claim of each file.";
    }

    @Override
    public void declare(CommandSpec spec) {
        Flags.files(spec, "1..*");
        spec.addOption(Flags.repeated(
                "CLAIM", "A claim's name, or a text such as 'E(result) = 4'. Default: the file's.", "-c", "--claim"));
        Flags.scheduler(spec, false);
        Flags.analysis(spec);
        Flags.spark(spec);
    }

    @Override
    public ExitCode run(Invocation invocation) {
        Report report = invocation.report();
        Scheduling scheduling = invocation.scheduling();
        return invocation.forEachInstance(input -> {
            Checks checks = invocation.backend.check(
                    input.under(scheduling),
                    invocation.all("-c"),
                    invocation.has("--json") ? ClaimsAnalysis.Detail.SCHEDULERS : ClaimsAnalysis.Detail.REFUTATIONS);
            invocation.clearProgress();
            report.checks(
                    checks,
                    input.script().askedClaims(invocation.all("-c")).stream()
                            .map(Named::item)
                            .toList());
            return ExitCode.of(checks.verdict());
        });
    }
}
