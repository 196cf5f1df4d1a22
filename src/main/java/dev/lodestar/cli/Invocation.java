package dev.lodestar.cli;

import static java.util.Objects.requireNonNull;

import dev.lodestar.Options;
import dev.lodestar.Program;
import dev.lodestar.ProgramException;
import dev.lodestar.report.JsonReport;
import dev.lodestar.report.Report;
import dev.lodestar.report.TextReport;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.function.Function;
import picocli.CommandLine.ParseResult;

/** One command line, parsed. */
final class Invocation {
    private static final String[] NONE = {};
    private static final double DEFAULT_PRECISION = 1e-6;
    private static final String ERASE_LINE = "\r\033[K";

    private final ParseResult parsed;
    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean isTerminal;
    private volatile boolean showsProgress;

    Invocation(ParseResult parsed, PrintWriter out, PrintWriter err, boolean isTerminal) {
        this.parsed = parsed;
        this.out = out;
        this.err = err;
        this.isTerminal = isTerminal;
    }

    boolean has(String flag) {
        return parsed.hasMatchedOption(flag);
    }

    String[] all(String flag) {
        return parsed.matchedOptionValue(flag, NONE);
    }

    Report report() {
        return has("--json") ? new JsonReport(out, has("--stats")) : new TextReport(out, has("--stats"));
    }

    /** Runs the action on each file under each setting of the params. A mistake in one does not stop the others. */
    Exit forEachInstance(Function<Program, Exit> action) {
        Options options = options();
        Sweep sweep = new Sweep(all("-p"));
        Exit exit = Exit.ANSWERED;
        for (String file : parsed.matchedPositionalValue(0, NONE)) {
            try {
                Program program = Program.load(Path.of(file)).with(options);
                for (Map<String, String> setting : sweep) {
                    Program instance = program;
                    for (Map.Entry<String, String> param : setting.entrySet()) {
                        instance = instance.withParam(param.getKey(), param.getValue());
                    }
                    exit = exit.and(action.apply(instance));
                }
            } catch (ProgramException | InvalidPathException e) {
                clearProgress();
                err.println(e instanceof ProgramException ? e.getMessage() : "error: not a path: " + e.getMessage());
                err.flush();
                exit = Exit.USAGE;
            }
        }
        return exit;
    }

    void clearProgress() {
        if (showsProgress) {
            progress("");
            showsProgress = false;
        }
    }

    private void progress(String line) {
        showsProgress = true;
        err.print(ERASE_LINE + line);
        err.flush();
    }

    private Options options() {
        Options options = Options.defaults().withReductions(!has("--no-reduce"));
        try {
            if (has("--float") || has("--precision")) {
                options = options.withPrecision(parsed.matchedOptionValue("--precision", DEFAULT_PRECISION));
            }
            if (has("--jobs")) {
                options = options.withJobs(parsed.matchedOptionValue("--jobs", 0));
            }
            if (has("--max-states")) {
                options = options.withMaxStates(parsed.matchedOptionValue("--max-states", 0L));
            }
            if (has("--timeout")) {
                options = options.withTimeout(
                        Duration.ofNanos((long) (1e9 * parsed.matchedOptionValue("--timeout", 0.0))));
            }
        } catch (IllegalArgumentException e) {
            throw new UsageError(requireNonNull(e.getMessage()));
        }
        return isTerminal ? options.withProgress(this::progress) : options;
    }
}
