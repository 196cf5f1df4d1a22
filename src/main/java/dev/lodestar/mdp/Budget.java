package dev.lodestar.mdp;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** What one analysis may spend, and how far it has come. Any thread may check it. */
public final class Budget {
    private final long maxStates;
    private final @Nullable Duration timeout;
    private final LongSupplier clock;
    private volatile long started;
    private final long allowedNanos;
    private final @Nullable Thread owner;
    private volatile String phase = "loading";
    private volatile long states;
    private final Map<String, Duration> spent = new LinkedHashMap<>();
    private long phaseStarted = System.nanoTime();

    /** The clock starts now, and interrupting the calling thread ends the analysis. */
    public Budget(long maxStates, @Nullable Duration timeout) {
        this(maxStates, timeout, System::nanoTime);
    }

    /** The same, where the time limit goes by the given clock, in nanoseconds. */
    public Budget(long maxStates, @Nullable Duration timeout, LongSupplier clock) {
        this(maxStates, timeout, clock.getAsLong(), Thread.currentThread(), clock);
    }

    private Budget(
            long maxStates, @Nullable Duration timeout, long started, @Nullable Thread owner, LongSupplier clock) {
        this.clock = clock;
        this.started = started;
        this.owner = owner;
        this.maxStates = maxStates;
        this.timeout = timeout;
        this.allowedNanos = timeout == null || timeout.toDays() > 36_500 ? Long.MAX_VALUE : timeout.toNanos();
    }

    /** It has no owner, and stops only a thread that is itself interrupted. */
    public static Budget unlimited() {
        return new Budget(Long.MAX_VALUE, null, System.nanoTime(), null, System::nanoTime);
    }

    /** For a search on the side: the same deadline, and no more than so many states. */
    public Budget share(long states) {
        return new Budget(Math.min(states, maxStates), timeout, started, owner, clock);
    }

    /** For a last answer after a limit: the same, with a tenth more time, or half a second if that is more. */
    public Budget withGrace() {
        if (timeout == null || allowedNanos == Long.MAX_VALUE) {
            return share(maxStates);
        }
        long grace = Math.max(allowedNanos / 10, TimeUnit.MILLISECONDS.toNanos(500));
        return new Budget(maxStates, timeout.plusNanos(grace), started, owner, clock);
    }

    public void restart() {
        started = clock.getAsLong();
    }

    public void check() {
        if ((owner != null && owner.isInterrupted()) || Thread.currentThread().isInterrupted()) {
            throw new LimitReached(LimitReached.Kind.INTERRUPTED, "interrupted");
        }
        if (timeout != null && clock.getAsLong() - started > allowedNanos) {
            String seconds =
                    BigDecimal.valueOf(allowedNanos, 9).stripTrailingZeros().toPlainString();
            throw new LimitReached(LimitReached.Kind.TIME, "the time limit of " + seconds + " s was reached");
        }
    }

    /** Notes how many states the current search has found, and fails if that is too many. */
    public void found(long count) {
        states = Math.min(count, maxStates);
        allow(count);
    }

    /** Fails if a search on the side has too many states. */
    public void allow(long count) {
        if (count > maxStates) {
            throw new LimitReached(
                    LimitReached.Kind.STATES,
                    "the limit of " + maxStates + (maxStates == 1 ? " state" : " states") + " was reached");
        }
    }

    /** Names the current work, as in "while exploring". Only the owner calls this. */
    public void enter(String activity) {
        long now = System.nanoTime();
        spent.put(phase, spent.getOrDefault(phase, Duration.ZERO).plusNanos(now - phaseStarted));
        phaseStarted = now;
        phase = activity;
    }

    /** The time that each phase has taken so far. */
    public Map<String, Duration> spent() {
        enter(phase);
        return new LinkedHashMap<>(spent);
    }

    public String phase() {
        return phase;
    }

    public long states() {
        return states;
    }

    public long maxStates() {
        return maxStates;
    }

    public Duration elapsed() {
        return Duration.ofNanos(clock.getAsLong() - started);
    }
}
