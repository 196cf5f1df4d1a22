package dev.lodestar.mdp;

import java.math.BigDecimal;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** What one analysis may spend, and how far it has come. Any thread may check it. */
public final class Budget {
    private final long maxStates;
    private final @Nullable Duration timeout;
    private final long started = System.nanoTime();
    private final long allowedNanos;
    private final Thread owner = Thread.currentThread();
    private volatile String phase = "loading";
    private volatile long states;

    /** The clock starts now, and interrupting the calling thread ends the analysis. */
    public Budget(long maxStates, @Nullable Duration timeout) {
        this.maxStates = maxStates;
        this.timeout = timeout;
        this.allowedNanos = timeout == null || timeout.toDays() > 36_500 ? Long.MAX_VALUE : timeout.toNanos();
    }

    public static Budget unlimited() {
        return new Budget(Long.MAX_VALUE, null);
    }

    public void check() {
        if (owner.isInterrupted() || Thread.currentThread().isInterrupted()) {
            throw new LimitReached(LimitReached.Kind.INTERRUPTED, "interrupted");
        }
        if (timeout != null && System.nanoTime() - started > allowedNanos) {
            String seconds =
                    BigDecimal.valueOf(allowedNanos, 9).stripTrailingZeros().toPlainString();
            throw new LimitReached(LimitReached.Kind.TIME, "the time limit of " + seconds + " s was reached");
        }
    }

    /** Notes how many states the current search has found, and fails if that is too many. */
    public void found(long count) {
        states = Math.min(count, maxStates);
        if (count > maxStates) {
            throw new LimitReached(LimitReached.Kind.STATES, "the limit of " + maxStates + " states was reached");
        }
    }

    /** Names the current work, as in "while exploring". */
    public void enter(String activity) {
        phase = activity;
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
        return Duration.ofNanos(System.nanoTime() - started);
    }
}
