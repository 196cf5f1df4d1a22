package dev.lodestar.cli;

import dev.lodestar.export.EscapingWriter;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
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

    private static final int FRAMES_SHOWN = 8;

    private Main() {}

    public static void main(String[] arguments) {
        configure();
        Launcher.exitWhenKilled();
        int code = run(arguments, writer(new StandardOutput()), writer(System.err), Launcher.hasTerminal());
        // In YARN's cluster mode even System.exit(0) counts as a failure, and the job is run again.
        if (code != ExitCode.ANSWERED.code) {
            System.exit(Launcher.status(code));
        }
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
                master -> master.isEmpty() ? new Backend() : Backend.onSpark(master.get(), arguments));
    }

    /** With the backend that the value of {@code --spark} is to stand for. */
    public static int run(
            String[] arguments,
            PrintWriter out,
            PrintWriter err,
            boolean showsProgress,
            Function<Optional<String>, Backend> backends) {
        PrintWriter messages = EscapingWriter.over(err);
        try {
            try {
                return dispatch(arguments, out, err, showsProgress, backends).code;
            } finally {
                out.flush();
            }
        } catch (ParameterException e) {
            messages.println("error: " + EscapingWriter.line(String.valueOf(e.getMessage())));
            CommandLine.UnmatchedArgumentException.printSuggestions(e, messages);
            messages.println("See `" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help`.");
            return ExitCode.USAGE.code;
        } catch (UsageError | UncheckedIOException e) {
            messages.println("error: " + EscapingWriter.line(String.valueOf(e.getMessage())));
            return ExitCode.USAGE.code;
        } catch (OutOfMemoryError e) {
            err.println("error: the heap filled up; try a larger one, as in LODESTAR_OPTS=-Xmx32g");
            return ExitCode.UNDECIDED.code;
        } catch (Throwable e) {
            // Spark throws checked exceptions without declaring them.
            printInternalError(e, messages);
            return ExitCode.INTERNAL.code;
        } finally {
            err.flush();
        }
    }

    private static ExitCode dispatch(
            String[] arguments,
            PrintWriter out,
            PrintWriter err,
            boolean showsProgress,
            Function<Optional<String>, Backend> backends) {
        CommandLine commandLine = commandLine(arguments).setOut(out).setErr(err);
        ParseResult parsed = commandLine.parseArgs(withoutDeclinedHelp(arguments));
        if (parsed.isVersionHelpRequested()) {
            out.println(
                    "lodestar " + Objects.toString(Main.class.getPackage().getImplementationVersion(), "(unpackaged)"));
            return ExitCode.ANSWERED;
        }
        if (CommandLine.printHelpIfRequested(parsed)) {
            return ExitCode.ANSWERED;
        }
        if (!parsed.hasSubcommand()) {
            commandLine.usage(err);
            return ExitCode.USAGE;
        }
        Command command = (Command) parsed.subcommand().commandSpec().userObject();
        try (Backend backend =
                backends.apply(Optional.ofNullable(parsed.subcommand().matchedOptionValue("--spark", null)))) {
            return command.run(new Invocation(parsed.subcommand(), out, err, backend, showsProgress));
        }
    }

    /** Picocli takes {@code --help=false} for a request, and then checks nothing else. */
    private static String[] withoutDeclinedHelp(String[] arguments) {
        List<String> kept = new ArrayList<>();
        for (String argument : arguments) {
            if (!argument.matches("(-h|--help|-V|--version)=(?i:false)?") || kept.contains("--")) {
                kept.add(argument);
            }
        }
        return kept.toArray(new String[0]);
    }

    private static void printInternalError(Throwable error, PrintWriter err) {
        err.println("internal error: this is a bug in Lodestar, and says nothing about the program");
        for (Throwable cause = error; cause != null; cause = cause.getCause()) {
            err.println("  " + cause);
            StackTraceElement[] frames = cause.getStackTrace();
            for (int index = 0; index < Math.min(frames.length, FRAMES_SHOWN); index++) {
                err.println("    at " + frames[index]);
            }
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

    private static PrintWriter writer(OutputStream stream) {
        return new PrintWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
    }
}
