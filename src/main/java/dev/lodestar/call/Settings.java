package dev.lodestar.call;

import dev.lodestar.Assumption;
import dev.lodestar.Scheduling;
import dev.lodestar.analysis.Truncation;
import dev.lodestar.jvm.runtime.JvmOptions;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The fields of {@link Options}. They are changed only on their way into new options, whose final field then makes it safe to share. */
public final class Settings {
    public Scheduling schedulers = Scheduling.ADAPTIVE;
    public JvmOptions jvm = JvmOptions.DEFAULT;
    public boolean reduces = true;
    public int jobs = Runtime.getRuntime().availableProcessors();
    public double precision;
    public boolean stopsEarly;
    public Truncation.Interval range = Truncation.Interval.ALL;
    public long maxStates = Long.MAX_VALUE;

    public @Nullable Duration timeout;

    /** How much of it was used before the call, as by compiling. */
    public Duration spent = Duration.ZERO;

    /** What the time limit goes by, in nanoseconds. */
    public LongSupplier clock = System::nanoTime;

    public @Nullable Consumer<String> progress;

    /** Gets the assumptions of each call when that ends, since not every answer has room for them. */
    public @Nullable Consumer<List<Assumption>> assumed;

    public Settings copy() {
        Settings copy = new Settings();
        copy.schedulers = schedulers;
        copy.jvm = jvm;
        copy.assumed = assumed;
        copy.reduces = reduces;
        copy.jobs = jobs;
        copy.precision = precision;
        copy.stopsEarly = stopsEarly;
        copy.range = range;
        copy.maxStates = maxStates;
        copy.timeout = timeout;
        copy.spent = spent;
        copy.clock = clock;
        copy.progress = progress;
        return copy;
    }
}
