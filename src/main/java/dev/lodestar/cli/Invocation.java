package dev.lodestar.cli;

import static java.util.Objects.requireNonNull;

import dev.lodestar.Exploration;
import dev.lodestar.Limit;
import dev.lodestar.Sampling;
import dev.lodestar.Scheduling;
import dev.lodestar.Statistics;
import dev.lodestar.analysis.Input;
import dev.lodestar.analysis.Settings;
import dev.lodestar.export.EscapingWriter;
import dev.lodestar.frontend.FrontEnd;
import dev.lodestar.frontend.JavaProgram;
import dev.lodestar.frontend.LodeProgram;
import dev.lodestar.jvm.JavaScenario;
import dev.lodestar.jvm.ScenarioSource;
import dev.lodestar.lode.IdleStatements;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.report.Report;
import dev.lodestar.report.json.JsonReport;
import dev.lodestar.report.text.TextReport;
import dev.lodestar.source.Source;
import dev.lodestar.source.SourceError;
import dev.lodestar.source.Spelling;
import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ParseResult;

/** One command line, parsed. */
public final class Invocation {
    private static final String[] NONE = {};

    private static final String ERASE_LINE = "\r\033[K";

    private final ParseResult parsed;
    public final PrintWriter out;
    public final PrintWriter err;
    final Backend backend;
    private final PrintWriter terminal;
    private final boolean isTerminal;
    private volatile boolean showsProgress;
    private boolean printsTable;

    Invocation(ParseResult parsed, PrintWriter out, PrintWriter err, Backend backend, boolean isTerminal) {
        this.backend = backend;
        this.parsed = parsed;
        this.out = EscapingWriter.over(out);
        this.err = EscapingWriter.over(err);
        this.terminal = err;
        this.isTerminal = isTerminal;
    }

    /** A switch that is given as {@code --json=false} counts as absent. */
    public boolean has(String flag) {
        return parsed.hasMatchedOption(flag)
                && !Boolean.FALSE.equals(parsed.matchedOption(flag).getValue());
    }

    public String[] all(String flag) {
        return parsed.matchedOptionValue(flag, NONE);
    }

    <T> T value(String flag, T otherwise) {
        return parsed.matchedOptionValue(flag, otherwise);
    }

    /** For a command that takes one query at most. */
    String[] query() {
        return has("-q") ? new String[] {value("-q", "")} : NONE;
    }

    Path path(String flag) {
        try {
            return Path.of(value(flag, ""));
        } catch (InvalidPathException e) {
            throw new UsageError("not a path: " + e.getMessage());
        }
    }

    /** The constant that the flag names; by default, the first. */
    <E extends Enum<E>> E choice(String flag, List<E> options) {
        String given = value(flag, Spelling.of(options.get(0)));
        return options.stream()
                .filter(option -> Spelling.of(option).equals(given))
                .findFirst()
                .orElseThrow(() -> new UsageError(flag + " takes one of "
                        + options.stream().map(Spelling::of).collect(Collectors.joining(", ")) + ", but got `" + given
                        + "`"));
    }

    Scheduling scheduling() {
        return choice("--scheduler", List.of(Scheduling.values()));
    }

    Sampling sampling(List<Sampling.Policy> policies) {
        Sampling.Policy policy = choice("--scheduler", policies);
        if (has("--turns") && has("--scheduler") && policy != Sampling.Policy.OBLIVIOUS) {
            throw new UsageError("--turns is for the oblivious scheduler, and not for " + Spelling.of(policy));
        }
        Sampling sampling = Sampling.defaults().withPolicy(policy);
        try {
            String turns = value("--turns", "");
            sampling = has("--turns")
                    ? sampling.withTurns(
                            turns.isBlank()
                                    ? List.of()
                                    : Stream.of(turns.split(",", -1))
                                            .map(String::strip)
                                            .toList())
                    : sampling;
            sampling = has("--seed") ? sampling.withSeed(value("--seed", 0L)) : sampling;
            sampling = has("--runs") ? sampling.withRuns(value("--runs", 0L)) : sampling;
            return has("--max-steps") ? sampling.withMaxSteps(value("--max-steps", 0L)) : sampling;
        } catch (IllegalArgumentException e) {
            throw new UsageError(requireNonNull(e.getMessage()));
        }
    }

    Report report() {
        return report(out);
    }

    Report report(PrintWriter to) {
        return has("--json")
                ? new JsonReport(to, has("--stats"))
                : new TextReport(to, has("--stats"), Launcher.columns());
    }

    /** Runs the action on each file under each setting of the params. A mistake in one does not stop the others. */
    ExitCode forEachInstance(Function<Input, ExitCode> action) {
        Sweep sweep = sweep();
        return forEachFile(program -> backend.sweep(this, program, sweep, action));
    }

    /** The same for a table, of which each setting gives some rows. */
    ExitCode forEachRow(Function<Input, List<String>> heading, Function<Input, ExitCode> action) {
        Sweep sweep = sweep();
        printsTable = true;
        return forEachFile(program -> {
            if (!backend.isTask()) {
                print(heading.apply(program));
            }
            return backend.sweep(this, program, sweep, action);
        });
    }

    /** Whether a blank line stands between the answers for two settings. */
    public boolean separatesSettings() {
        return !printsTable && !has("--json");
    }

    Sweep sweep() {
        return new Sweep(all("-p"));
    }

    void print(List<String> lines) {
        clearProgress();
        lines.forEach(line -> out.println(EscapingWriter.line(line)));
        out.flush();
    }

    void warn(List<String> warnings) {
        if (!backend.isTask()) {
            warnings.forEach(warning -> err.println(EscapingWriter.line(warning)));
            err.flush();
        }
    }

    ExitCode forEachFile(Function<Input, ExitCode> action) {
        warn(sweep().warnings());
        Settings settings = OptionFlags.read(this);
        settings.progress = isTerminal ? this::progress : null;
        settings.jobs = backend.isTask() ? 1 : settings.jobs;
        ExitCode exit = ExitCode.ANSWERED;
        for (String file : backend.files(parsed.matchedPositionalValue(0, NONE))) {
            try {
                Input program = loadInTime(file, settings);
                if (program == null) {
                    exit = exit.and(ExitCode.UNDECIDED);
                    continue;
                }
                warn(IdleStatements.warnings(program.script()));
                exit = exit.and(action.apply(program));
            } catch (SourceError | InvalidPathException e) {
                clearProgress();
                err.println(
                        e instanceof SourceError
                                ? e.getMessage()
                                : EscapingWriter.line("error: not a path: " + e.getMessage()));
                err.flush();
                exit = ExitCode.USAGE;
            }
        }
        return exit;
    }

    /** The questions have the time that is left. Null at a limit, which it reports. */
    private @Nullable Input loadInTime(String file, Settings settings) {
        Budget budget = settings.start().budget();
        try {
            return new Input(
                    budget.withGrace().await(() -> load(file)), settings.with(own -> own.spent = budget.elapsed()));
        } catch (LimitReached e) {
            reportUnloaded(file, budget.limit(e));
            return null;
        }
    }

    private void reportUnloaded(String file, Limit limit) {
        if (has("--json")) {
            Scheduling scheduling = Stream.of(Scheduling.values())
                    .filter(each -> Spelling.of(each).equals(value("--scheduler", "")))
                    .findFirst()
                    .orElse(Scheduling.ADAPTIVE);
            Statistics none = new Statistics(0, 0, 0, Map.of(), Map.of());
            report().exploration(new Exploration(file, Map.of(), 0, false, limit, none, scheduling));
        } else {
            err.println(EscapingWriter.line(file + ": " + limit.message()));
            err.flush();
        }
    }

    /** A name is that of a class if it is no file's, and the flags say that the input is Java. */
    private FrontEnd load(String file) {
        boolean hasJavaFlag = has("--class-path") || has("--entry");
        boolean isClass = hasJavaFlag
                && !file.endsWith(".lode")
                && file.matches("[\\p{javaJavaIdentifierPart}.]+")
                && !Files.isRegularFile(Path.of(file));
        if (!isClass && !ScenarioSource.isJavaFile(file)) {
            if (file.endsWith(".class") || file.endsWith(".jar")) {
                throw new UsageError("name the scenario's class, as in com.acme.Scenarios, and give " + file
                        + " or its folder with --class-path");
            }
            return LodeProgram.of(Source.read(backend.sourceFiles(), Path.of(file)));
        }
        List<Path> classPath = Stream.of(value("--class-path", "").split(File.pathSeparator, -1))
                .filter(entry -> !entry.isEmpty())
                .map(Path::of)
                .toList();
        return JavaProgram.of(JavaScenario.of(backend.scenario(
                file, () -> ScenarioSource.of(file, value("--entry", ScenarioSource.DEFAULT_ENTRY), classPath))));
    }

    public void clearProgress() {
        if (showsProgress) {
            progress("");
            showsProgress = false;
        }
    }

    private void progress(String line) {
        showsProgress = true;
        terminal.print(ERASE_LINE + EscapingWriter.line(line));
        terminal.flush();
    }
}
