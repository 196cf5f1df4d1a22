package dev.lodestar.cli;

import static java.util.Objects.requireNonNull;

import dev.lodestar.analysis.Settings;
import dev.lodestar.explore.Engine;
import dev.lodestar.jvm.runtime.JvmOptions;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Reads the flags that make the {@link Settings}. */
final class OptionFlags {

    private OptionFlags() {}

    static Settings read(Invocation flags) {
        Settings settings = new Settings();
        settings.reduces = !flags.has("--no-reduce");
        settings.jvm = new JvmOptions(flags.has("--join-all"), flags.has("--spurious"), flags.has("--interpret"));
        settings.stopsEarly = flags.has("--precision") && !flags.has("--float");
        try {
            if (flags.has("--float") || flags.has("--precision")) {
                settings.setPrecision(flags.value("--precision", Engine.DEFAULT_PRECISION));
            }
            if (flags.has("--range")) {
                setRange(settings, flags.value("--range", ""));
            }
            if (flags.has("--jobs")) {
                settings.setJobs(flags.value("--jobs", 0));
            }
            if (flags.has("--max-states")) {
                settings.setMaxStates(flags.value("--max-states", 0L));
            }
            if (flags.has("--timeout")) {
                settings.setTimeout(Duration.ofNanos((long) (1e9 * flags.value("--timeout", 0.0))));
            }
        } catch (IllegalArgumentException e) {
            throw new UsageError(requireNonNull(e.getMessage()));
        }
        return settings;
    }

    private static void setRange(Settings settings, String text) {
        String number = "\\s*(-?\\d+(?:\\.\\d+)?)(?:/(0*[1-9]\\d*))?\\s*";
        Matcher ends = Pattern.compile(number + "\\.\\." + number).matcher(text);
        if (!ends.matches()) {
            throw new UsageError("--range takes two numbers, as in 0..10 or -1/2..0.5, but got `" + text + "`");
        }
        settings.setRange(fraction(ends.group(1), ends.group(2)), fraction(ends.group(3), ends.group(4)));
    }

    private static BigFraction fraction(String numerator, @Nullable String denominator) {
        BigDecimal decimal = new BigDecimal(numerator);
        return new BigFraction(decimal.unscaledValue(), BigInteger.TEN.pow(decimal.scale()))
                .divide(denominator == null ? BigInteger.ONE : new BigInteger(denominator));
    }
}
