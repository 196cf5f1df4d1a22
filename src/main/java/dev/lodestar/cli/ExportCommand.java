package dev.lodestar.cli;

import dev.lodestar.Exploration;
import dev.lodestar.Format;
import dev.lodestar.export.Export;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;

final class ExportCommand implements Command {
    private static final List<String> STANDARD_OUTPUT = List.of("/dev/stdout", "/dev/fd/1", "/proc/self/fd/1");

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
    public ExitCode run(Invocation invocation) {
        Format format = invocation.choice("--format", List.of(Format.values()));
        if (invocation.sweep().size() > 1) {
            throw new UsageError("an export is of one instance, so it takes no sweep");
        }
        // The tool at the other end of a pipe must get the model alone.
        boolean isPiped = STANDARD_OUTPUT.contains(invocation.value("-o", ""));
        return invocation.forEachInstance(input -> {
            Exploration exploration =
                    input.request(request -> Export.write(request, format, invocation.path("-o"), invocation.query()));
            invocation.clearProgress();
            invocation.report(isPiped ? invocation.err : invocation.out).exploration(exploration);
            return ExitCode.of(exploration.outcome());
        });
    }
}
