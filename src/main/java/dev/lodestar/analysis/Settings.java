package dev.lodestar.analysis;

import dev.lodestar.Assumption;
import dev.lodestar.Scheduling;
import dev.lodestar.explore.Engine;
import dev.lodestar.jvm.runtime.JvmOptions;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Rational;
import dev.lodestar.query.Interval;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The options of a command or a call. Only a fresh copy is changed, and a final field then makes that safe to share. */
public final class Settings {
    public Scheduling schedulers = Scheduling.ADAPTIVE;
    public JvmOptions jvm = JvmOptions.DEFAULT;
    public boolean reduces = true;
    public int jobs = Runtime.getRuntime().availableProcessors();
    public double precision;
    public boolean stopsEarly;
    public Interval range = Interval.ALL;
    public long maxStates = Long.MAX_VALUE;

    public @Nullable Duration timeout;

    /** How much of it was used before the call, as by compiling. */
    public Duration spent = Duration.ZERO;

    /** What the time limit goes by, in nanoseconds. */
    public LongSupplier clock = System::nanoTime;

    public @Nullable Consumer<String> progress;

    /** Gets the assumptions of each call when that ends, since not every answer has room for them. */
    public @Nullable Consumer<List<Assumption>> assumed;

    public void setJobs(int count) {
        require(count > 0, "the number of jobs must be at least 1");
        jobs = count;
    }

    public void setPrecision(double width) {
        require(width > 0 && Double.isFinite(width), "the precision must be positive");
        precision = width;
    }

    public void setRange(Number lo, Number hi) {
        require(Rational.of(lo).compareTo(Rational.of(hi)) <= 0, "a range has its smaller end first");
        range = new Interval(Rational.of(lo), Rational.of(hi));
    }

    public void setMaxStates(long count) {
        require(count > 0, "the limit on states must be at least 1");
        maxStates = count;
    }

    public void setTimeout(Duration limit) {
        require(!limit.isNegative() && !limit.isZero(), "the time limit must be positive");
        timeout = limit;
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            throw new IllegalArgumentException(message);
        }
    }

    /** Starts the clock. */
    public Engine start() {
        Budget budget = new Budget(maxStates, timeout, clock);
        budget.restartAfter(spent);
        return new Engine(reduces, jobs, precision, budget);
    }

    public Settings with(Consumer<Settings> change) {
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
        change.accept(copy);
        return copy;
    }
}
