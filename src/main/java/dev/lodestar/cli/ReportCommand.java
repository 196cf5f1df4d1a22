package dev.lodestar.cli;

import dev.lodestar.Fault;
import dev.lodestar.Outcome;
import dev.lodestar.Scheduling;
import dev.lodestar.Verdict;
import dev.lodestar.analysis.overview.Overview;
import dev.lodestar.report.Report;
import dev.lodestar.report.SweptClaims;
import dev.lodestar.report.html.ReportFolder;
import dev.lodestar.source.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Model.CommandSpec;

final class ReportCommand implements Command {
    @Override
    public String name() {
        return "report";
    }

    @Override
    public String summary() {
        return "Writes an HTML page for each file and an index, with their tables in Markdown and CSV too.";
    }

    @Override
    public void declare(CommandSpec spec) {
        Flags.files(spec, "1..*");
        Flags.output(spec, "DIR", "The folder to write to.");
        Flags.scheduler(spec, false);
        Flags.analysis(spec);
    }

    @Override
    public ExitCode run(Invocation invocation) {
        Map<String, List<String>> params = invocation.sweep().values();
        Set<String> unknown = new LinkedHashSet<>(params.keySet());
        List<Overview> contents = new ArrayList<>();
        Report report = invocation.report();
        Scheduling scheduling = invocation.scheduling();
        ExitCode exit = invocation.forEachFile(input -> {
            unknown.removeAll(input.script().params());
            Overview content = Overview.of(input.under(scheduling), params);
            contents.add(content);
            invocation.clearProgress();
            report.exploration(content.exploration());

            return ExitCode.of(content.checks().verdict())
                    .and(ExitCode.of(content.exploration().outcome()));
        });
        if (exit != ExitCode.USAGE) {
            if (!unknown.isEmpty()) {
                throw new UsageError(
                        "none of the files has the param `" + unknown.iterator().next() + "`");
            }
            List<String> lines = new ArrayList<>(List.of("", "Wrote:"));
            ReportFolder.write(contents, invocation.path("-o")).forEach(file -> lines.add("  " + file));
            List<String> failures = contents.stream()
                    .flatMap(content -> SweptClaims.failures(content).stream()
                            .map(each ->
                                    "  " + content.file() + ": the claim `" + each.claim() + "` is " + each.describe()))
                    .toList();
            if (!failures.isEmpty()) {
                lines.addAll(List.of("", "In the sweep, which does not count for the exit code:"));
                lines.addAll(failures);
            }
            List<String> reasons = contents.stream()
                    .flatMap(content -> reasons(content).stream())
                    .toList();
            if (!reasons.isEmpty()) {
                lines.addAll(List.of("", "The exit code is " + exit.code + ":"));
                lines.addAll(reasons);
            }
            // Standard output is for the JSON alone.
            if (invocation.has("--json")) {
                invocation.warn(lines.subList(1, lines.size()));
            } else {
                invocation.print(lines);
            }
        }
        return exit;
    }

    /** Why this file does not give the exit code 0. */
    private static List<String> reasons(Overview content) {
        List<String> reasons = new ArrayList<>();
        Outcome outcome = content.exploration().outcome();
        if (ExitCode.of(outcome) != ExitCode.ANSWERED) {
            reasons.add(
                    outcome instanceof Fault
                            ? "a fault is reachable"
                            : outcome.describe().lines().findFirst().orElse(""));
        }
        content.checks().claims().stream()
                .filter(claim -> claim.verdict() != Verdict.HOLDS)
                .forEach(claim -> reasons.add("the claim `" + claim.name() + "` is " + Spelling.of(claim.verdict())));
        return reasons.stream()
                .map(reason -> "  " + content.file() + ": " + reason)
                .toList();
    }
}
