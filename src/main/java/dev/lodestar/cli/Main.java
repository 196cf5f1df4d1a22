package dev.lodestar.cli;

import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The {@code lodestar} command. */
public final class Main {
    private static final List<Command> COMMANDS = List.of(
            new BoundsCommand(),
            new CheckCommand(),
            new ExplainCommand(),
            new SampleCommand(),
            new RunCommand(),
            new ReportCommand(),
            new ExportCommand());

    private Main() {}

    public static void main(String[] arguments) {
        configure();
        // Java 17 cannot tell whether standard error is a terminal, so the launcher says.
        boolean isTerminal = Boolean.getBoolean("lodestar.terminal");
        System.exit(run(arguments, writer(System.out), writer(System.err), isTerminal));
    }

    /** Picocli would load SQL, date and Groovy classes that no flag needs. */
    static void configure() {
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.setProperty("picocli.disable.closures", "true");
    }

    /** Gives the exit code. */
    public static int run(String[] arguments, PrintWriter out, PrintWriter err, boolean showsProgress) {
        return run(
                arguments,
                out,
                err,
                showsProgress,
                master -> master.isEmpty() ? new Venue() : Venue.onSpark(master.get(), arguments));
    }

    /** With the venue that the value of {@code --spark} is to stand for. */
    static int run(
            String[] arguments,
            PrintWriter out,
            PrintWriter err,
            boolean showsProgress,
            Function<Optional<String>, Venue> venues) {
        CommandLine commandLine = commandLine(arguments).setOut(out).setErr(err);
        try {
            ParseResult parsed = commandLine.parseArgs(arguments);
            if (parsed.isVersionHelpRequested()) {
                out.println("lodestar "
                        + Objects.toString(Main.class.getPackage().getImplementationVersion(), "(unpackaged)"));
                return Exit.ANSWERED.code;
            }
            if (CommandLine.printHelpIfRequested(parsed)) {
                return Exit.ANSWERED.code;
            }
            if (!parsed.hasSubcommand()) {
                commandLine.usage(err);
                return Exit.USAGE.code;
            }
            Command command = (Command) parsed.subcommand().commandSpec().userObject();
            try (Venue venue =
                    venues.apply(Optional.ofNullable(parsed.subcommand().matchedOptionValue("--spark", null)))) {
                return command.run(new Invocation(parsed.subcommand(), out, err, venue, showsProgress)).code;
            }
        } catch (ParameterException e) {
            err.println("error: " + e.getMessage());
            CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
            err.println("See `" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help`.");
            return Exit.USAGE.code;
        } catch (UsageError | UncheckedIOException e) {
            err.println("error: " + e.getMessage());
            return Exit.USAGE.code;
        } catch (OutOfMemoryError e) {
            err.println("error: the heap filled up; try a larger one, as in LODESTAR_OPTS=-Xmx32g");
            return Exit.UNDECIDED.code;
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** With only the command that the arguments name, if they name one: each takes time to declare. */
    static CommandLine commandLine(String... arguments) {
        CommandSpec root = CommandSpec.create().name("lodestar").addOption(Flags.help());
        root.addOption(OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Shows the version.")
                .build());
        root.usageMessage().description("Exact bounds for concurrent randomized programs, under every scheduler.");
        List<Command> wanted = COMMANDS;
        for (Command command : COMMANDS) {
            if (arguments.length > 0 && command.name().equals(arguments[0])) {
                wanted = List.of(command);
            }
        }
        for (Command command : wanted) {
            CommandSpec spec = CommandSpec.wrapWithoutInspection(command).name(command.name());
            spec.usageMessage()
                    .description(command.summary())
                    .sortOptions(false)
                    .abbreviateSynopsis(true);
            command.declare(spec);
            root.addSubcommand(command.name(), spec.addOption(Flags.help()));
        }
        return new CommandLine(root).setExpandAtFiles(false).setOverwrittenOptionsAllowed(true);
    }

    private static PrintWriter writer(PrintStream stream) {
        return new PrintWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
    }
}
