package dev.lodestar.cli;

import dev.lodestar.Exploration;
import dev.lodestar.Format;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;

final class ExportCommand implements Command {
    @Override
    public String name() {
        return "export";
    }

    @Override
    public String summary() {
        return "Writes the model for PRISM, Storm or Graphviz.";
    }

    @Override
    public void declare(CommandSpec spec) {
        Flags.files(spec, "1");
        spec.addOption(Flags.choice("FORMAT", List.of(Format.values()), "prism, drn or dot.", "--format")
                .required(true)
                .build());
        Flags.output(spec, "PATH", "A folder for prism, and else a file.");
        Flags.query(spec);
        Flags.search(spec);
    }

    @Override
    public Exit run(Invocation invocation) {
        Format format = invocation.choice("--format", List.of(Format.values()));
        if (new Sweep(invocation.all("-p")).size() > 1) {
            throw new UsageError("an export is of one instance, so it takes no sweep");
        }
        return invocation.forEachInstance(program -> {
            Exploration exploration = program.export(format, invocation.path("-o"), invocation.query());
            invocation.clearProgress();
            invocation.report().exploration(exploration);
            return Exit.of(exploration.outcome());
        });
    }
}
