package dev.lodestar.cli;

import dev.lodestar.report.Dossier;
import dev.lodestar.report.Report;
import dev.lodestar.report.Site;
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
        Flags.analysis(spec);
    }

    @Override
    public Exit run(Invocation invocation) {
        Map<String, List<String>> params = new Sweep(invocation.all("-p")).values();
        Set<String> unknown = new LinkedHashSet<>(params.keySet());
        List<Dossier> dossiers = new ArrayList<>();
        Report report = invocation.report();
        Exit exit = invocation.forEachFile(program -> {
            unknown.removeAll(program.params());
            Dossier dossier = Dossier.of(program, params);
            dossiers.add(dossier);
            invocation.clearProgress();
            report.exploration(dossier.bounds().exploration());
            return Exit.of(dossier.checks().verdict())
                    .and(Exit.of(dossier.bounds().exploration().outcome()));
        });
        if (exit != Exit.USAGE) {
            if (!unknown.isEmpty()) {
                throw new UsageError(
                        "none of the files has the param `" + unknown.iterator().next() + "`");
            }
            Site.write(dossiers, invocation.path("-o"));
        }
        return exit;
    }
}
