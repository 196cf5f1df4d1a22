package dev.lodestar.cli;

import picocli.CommandLine.Model.CommandSpec;

/** A subcommand. Its flags are declared in code, because picocli takes a tenth of a second to read annotations. */
interface Command {
    String name();

    String summary();

    void declare(CommandSpec spec);

    ExitCode run(Invocation invocation);
}
