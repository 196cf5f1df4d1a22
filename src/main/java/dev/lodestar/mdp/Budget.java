package dev.lodestar.mdp;

import static java.util.Objects.requireNonNull;

import dev.lodestar.Limit;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The limits of one question on states, time, memory and interruption, and how far it has come. Any thread may check it. */
public final class Budget {
    private static final Duration LEAST_GRACE = Duration.ofMillis(500);
    private static final Duration MOST_GRACE = Duration.ofSeconds(1);
    private static final long WAIT_MILLIS = 20;

    /** It is made beforehand, since there may be no room for it when it is needed. */
    @SuppressWarnings("StaticAssignmentOfThrowable") // It has no stack trace, and no state.
    private static final LimitReached HEAP_FULL = new LimitReached(
            Limit.Kind.MEMORY, "the heap of " + (Runtime.getRuntime().maxMemory() >> 20) + " MB filled up");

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
        this(maxStates, timeout, nanos(timeout), clock.getAsLong(), Thread.currentThread(), clock);
    }

    private Budget(
            long maxStates,
            @Nullable Duration timeout,
            long allowedNanos,
            long started,
            @Nullable Thread owner,
            LongSupplier clock) {
        this.clock = clock;
        this.started = started;
        this.owner = owner;
        this.maxStates = maxStates;
        this.timeout = timeout;
        this.allowedNanos = allowedNanos;
    }

    private static long nanos(@Nullable Duration timeout) {
        return timeout == null || timeout.toDays() > 36_500 ? Long.MAX_VALUE : timeout.toNanos();
    }

    /** It has no owner, and stops only a thread that is itself interrupted. */
    public static Budget unlimited() {
        return new Budget(Long.MAX_VALUE, null, Long.MAX_VALUE, System.nanoTime(), null, System::nanoTime);
    }

    /** For a search on the side: the same deadline, and no more than so many states. */
    public Budget share(long states) {
        return new Budget(Math.min(states, maxStates), timeout, allowedNanos, started, owner, clock);
    }

    /** For a last answer after a limit: the same, with a tenth more time, but between half a second and a second. */
    public Budget withGrace() {
        if (timeout == null || allowedNanos == Long.MAX_VALUE) {
            return share(maxStates);
        }
        long grace = Math.max(LEAST_GRACE.toNanos(), Math.min(allowedNanos / 10, MOST_GRACE.toNanos()));
        return new Budget(maxStates, timeout, allowedNanos + grace, started, owner, clock);
    }

    /** Restarts the clock, as if that much time had been spent already. */
    public void restartAfter(Duration earlier) {
        started = clock.getAsLong() - earlier.toNanos();
    }

    /**
     * For work that cannot check a budget, such as that of javac. At the limit it is interrupted and left to end on a daemon thread, so
     * it must change nothing that is used afterwards.
     */
    public <T> T await(Supplier<T> work) {
        if (timeout == null) {
            return work.get();
        }
        FutureTask<T> task = new FutureTask<>(work::get);
        Thread helper = new Thread(task, "lodestar-loader");
        helper.setDaemon(true);
        helper.start();
        try {
            for (helper.join(WAIT_MILLIS); helper.isAlive(); helper.join(WAIT_MILLIS)) {
                check();
            }
            return task.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new LimitReached(Limit.Kind.INTERRUPTED, "interrupted");
        } catch (ExecutionException e) {
            throw HelperThreads.rethrown(requireNonNull(e.getCause()));
        } finally {
            helper.interrupt();
        }
    }

    public void restart() {
        started = clock.getAsLong();
    }

    /** The result of the work, or else what is made of the limit that has stopped it. Only here does a full heap become a limit. */
    public static <T extends @Nullable Object> T attempt(Supplier<T> work, Function<LimitReached, T> otherwise) {
        try {
            return work.get();
        } catch (LimitReached reached) {
            return otherwise.apply(reached);
        } catch (OutOfMemoryError e) {
            return otherwise.apply(HEAP_FULL);
        }
    }

    /** Empty at a limit, and if the work gives null. */
    public static <T> Optional<T> attempt(Supplier<@Nullable T> work) {
        return attempt(() -> Optional.ofNullable(work.get()), reached -> Optional.empty());
    }

    /** Does the work, and gives the limit that has stopped it, if one has. */
    public static Optional<LimitReached> limitOf(Runnable work) {
        return attempt(
                () -> {
                    work.run();
                    return Optional.empty();
                },
                Optional::of);
    }

    /** For an answer, with the work that it has stopped. */
    public Limit limit(LimitReached reached) {
        boolean isOfProgram = reached.kind() == Limit.Kind.SIZE || reached.kind() == Limit.Kind.UNSUPPORTED;
        return new Limit(reached.kind(), reached.getMessage() + (isOfProgram ? "" : " while " + phase));
    }

    public void check() {
        if ((owner != null && owner.isInterrupted()) || Thread.currentThread().isInterrupted()) {
            throw new LimitReached(Limit.Kind.INTERRUPTED, "interrupted");
        }
        if (timeout != null && clock.getAsLong() - started > allowedNanos) {
            String seconds =
                    BigDecimal.valueOf(nanos(timeout), 9).stripTrailingZeros().toPlainString();
            throw new LimitReached(Limit.Kind.TIME, "the time limit of " + seconds + " s was reached");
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
                    Limit.Kind.STATES,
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
