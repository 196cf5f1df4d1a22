package dev.lodestar.cli;

import static java.util.Objects.requireNonNull;

import dev.lodestar.Options;
import dev.lodestar.explore.Engine;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Reads the flags that make the {@link Options}. */
final class OptionFlags {

    private OptionFlags() {}

    static Options read(Invocation flags) {
        Options options = Options.defaults()
                .withReductions(!flags.has("--no-reduce"))
                .withJoinAll(flags.has("--join-all"))
                .withSpuriousWakeups(flags.has("--spurious"))
                .withInterpretation(flags.has("--interpret"))
                .withEarlyStop(flags.has("--precision") && !flags.has("--float"));
        try {
            if (flags.has("--float") || flags.has("--precision")) {
                options = options.withPrecision(flags.value("--precision", Engine.DEFAULT_PRECISION));
            }
            if (flags.has("--range")) {
                options = withRange(options, flags.value("--range", ""));
            }
            if (flags.has("--jobs")) {
                options = options.withJobs(flags.value("--jobs", 0));
            }
            if (flags.has("--max-states")) {
                options = options.withMaxStates(flags.value("--max-states", 0L));
            }
            if (flags.has("--timeout")) {
                options = options.withTimeout(Duration.ofNanos((long) (1e9 * flags.value("--timeout", 0.0))));
            }
        } catch (IllegalArgumentException e) {
            throw new UsageError(requireNonNull(e.getMessage()));
        }
        return options;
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
}
