package dev.lodestar;

import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How a program is analysed. No option changes an exact answer. */
public final class Options {
    final boolean reduces;
    final int jobs;
    final double precision;
    final long maxStates;
    final @Nullable Duration timeout;
    final @Nullable Consumer<String> progress;

    private Options(
            boolean reduces,
            int jobs,
            double precision,
            long maxStates,
            @Nullable Duration timeout,
            @Nullable Consumer<String> progress) {
        this.reduces = reduces;
        this.jobs = jobs;
        this.precision = precision;
        this.maxStates = maxStates;
        this.timeout = timeout;
        this.progress = progress;
    }

    /** Exact, with reductions, on all cores, and with no limit but the heap. */
    public static Options defaults() {
        return new Options(true, Runtime.getRuntime().availableProcessors(), 0, Long.MAX_VALUE, null, null);
    }

    /** Without reductions there is a scheduling point before every effect, and no symmetry. */
    public Options withReductions(boolean on) {
        return new Options(on, jobs, precision, maxStates, timeout, progress);
    }

    /** The number of worker threads. */
    public Options withJobs(int count) {
        require(count > 0, "the number of jobs must be at least 1");
        return new Options(reduces, count, precision, maxStates, timeout, progress);
    }

    /**
     * Settles for guaranteed enclosures of this width: relative, or absolute below 1. Where floating point cannot reach
     * it, or cannot decide a claim, the answer is exact all the same.
     */
    public Options withPrecision(double width) {
        require(width > 0 && Double.isFinite(width), "the precision must be positive");
        return new Options(reduces, jobs, width, maxStates, timeout, progress);
    }

    /** Gives up on a model with more states than this. */
    public Options withMaxStates(long count) {
        require(count > 0, "the limit on states must be at least 1");
        return new Options(reduces, jobs, precision, count, timeout, progress);
    }

    /** Gives up when one call has taken this long. */
    public Options withTimeout(Duration limit) {
        require(!limit.isNegative() && !limit.isZero(), "the time limit must be positive");
        return new Options(reduces, jobs, precision, maxStates, limit, progress);
    }

    /** Once a call has taken two seconds, the listener gets a line of text twice a second, on another thread. */
    public Options withProgress(Consumer<String> listener) {
        return new Options(reduces, jobs, precision, maxStates, timeout, listener);
    }

    static void require(boolean condition, String message) {
        if (!condition) {
            throw new IllegalArgumentException(message);
        }
    }
}
