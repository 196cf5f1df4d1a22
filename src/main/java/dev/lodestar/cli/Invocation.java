package dev.lodestar.cli;

import static java.util.Objects.requireNonNull;

import dev.lodestar.Options;
import dev.lodestar.Program;
import dev.lodestar.ProgramException;
import dev.lodestar.Sampling;
import dev.lodestar.report.JsonReport;
import dev.lodestar.report.Report;
import dev.lodestar.report.TextReport;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ParseResult;

/** One command line, parsed. */
final class Invocation {
    private static final String[] NONE = {};
    private static final double DEFAULT_PRECISION = 1e-6;
    private static final String ERASE_LINE = "\r\033[K";

    private final ParseResult parsed;
    final PrintWriter out;
    final PrintWriter err;
    final Venue venue;
    private final boolean isTerminal;
    private volatile boolean showsProgress;

    Invocation(ParseResult parsed, PrintWriter out, PrintWriter err, Venue venue, boolean isTerminal) {
        this.venue = venue;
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

    /** The constant that the flag names, in lower case and with hyphens. */
    <E extends Enum<E>> E choice(String flag, List<E> options) {
        Function<E, String> word =
                option -> option.name().toLowerCase(Locale.ROOT).replace('_', '-');
        String given = value(flag, word.apply(options.get(0)));
        return options.stream()
                .filter(option -> word.apply(option).equals(given))
                .findFirst()
                .orElseThrow(() -> new UsageError(flag + " takes one of "
                        + options.stream().map(word).collect(Collectors.joining(", ")) + ", but got `" + given + "`"));
    }

    Sampling sampling(List<Sampling.Policy> policies) {
        Sampling sampling = Sampling.defaults().withPolicy(choice("--scheduler", policies));
        try {
            sampling = has("--seed") ? sampling.withSeed(value("--seed", 0L)) : sampling;
            sampling = has("--runs") ? sampling.withRuns(value("--runs", 0L)) : sampling;
            return has("--max-steps") ? sampling.withMaxSteps(value("--max-steps", 0L)) : sampling;
        } catch (IllegalArgumentException e) {
            throw new UsageError(requireNonNull(e.getMessage()));
        }
    }

    Report report() {
        return has("--json") ? new JsonReport(out, has("--stats")) : new TextReport(out, has("--stats"));
    }

    /** Runs the action on each file under each setting of the params. A mistake in one does not stop the others. */
    Exit forEachInstance(Function<Program, Exit> action) {
        Sweep sweep = new Sweep(all("-p"));
        return forEachFile(program -> venue.sweep(this, program, sweep, action));
    }

    Exit forEachFile(Function<Program, Exit> action) {
        Options options = options();
        Exit exit = Exit.ANSWERED;
        for (String file : venue.files(parsed.matchedPositionalValue(0, NONE))) {
            try {
                exit = exit.and(action.apply(venue.load(Path.of(file), options)));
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

    private static Options withRange(Options options, String text) {
        String number = "\\s*(-?\\d+(?:\\.\\d+)?)(?:/(0*[1-9]\\d*))?\\s*";
        Matcher ends = Pattern.compile(number + "\\.\\." + number).matcher(text);
        if (!ends.matches()) {
            throw new UsageError("--range takes two numbers, as in 0..10 or -1/2..0.5, but got `" + text + "`");
        }
        return options.withRange(fraction(ends.group(1), ends.group(2)), fraction(ends.group(3), ends.group(4)));
    }

    private static BigFraction fraction(String numerator, @Nullable String denominator) {
        BigDecimal decimal = new BigDecimal(numerator);
        return new BigFraction(decimal.unscaledValue(), BigInteger.TEN.pow(decimal.scale()))
                .divide(denominator == null ? BigInteger.ONE : new BigInteger(denominator));
    }

    private Options options() {
        Options options = Options.defaults().withReductions(!has("--no-reduce"));
        try {
            if (has("--float") || has("--precision")) {
                options = options.withPrecision(parsed.matchedOptionValue("--precision", DEFAULT_PRECISION));
            }
            options = options.withEarlyStop(has("--precision") && !has("--float"));
            if (has("--range")) {
                options = withRange(options, value("--range", ""));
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
