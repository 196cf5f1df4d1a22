package dev.lodestar.cli;

import dev.lodestar.Scheduling;
import dev.lodestar.report.Report;
import dev.lodestar.report.ReportContent;
import dev.lodestar.report.html.ReportFolder;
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
        List<ReportContent> contents = new ArrayList<>();
        Report report = invocation.report();
        Scheduling scheduling = invocation.scheduling();
        ExitCode exit = invocation.forEachFile(program -> {
            unknown.removeAll(program.params());
            ReportContent content = ReportContent.of(program.under(scheduling), params);
            contents.add(content);
            invocation.clearProgress();
            report.exploration(content.bounds().exploration());
            return ExitCode.of(content.checks().verdict())
                    .and(ExitCode.of(content.bounds().exploration().outcome()));
        });
        if (exit != ExitCode.USAGE) {
            if (!unknown.isEmpty()) {
                throw new UsageError(
                        "none of the files has the param `" + unknown.iterator().next() + "`");
            }
            ReportFolder.write(contents, invocation.path("-o"));
        }
        return exit;
    }
}
