package dev.lodestar;

import dev.lodestar.analysis.Settings;
import dev.lodestar.jvm.runtime.JvmOptions;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/** How a program is analysed. Only the scheduling and the three options for Java scenarios change an exact answer. */
public final class Options {
    final Settings settings;

    private Options(Settings settings) {
        this.settings = settings;
    }

    /** Adaptive, exact, with reductions, on all cores, and with no limit but the heap. */
    public static Options defaults() {
        return new Options(new Settings());
    }

    /** The schedulers for each query and claim that names none of its own. */
    public Options withScheduling(Scheduling scheduling) {
        return with(changed -> changed.schedulers = scheduling);
    }

    /** Without reductions there is a scheduling point before every effect, and no symmetry. */
    public Options withReductions(boolean on) {
        return with(changed -> changed.reduces = on);
    }

    /**
     * Lets a run of a Java scenario end as a JVM does: when all threads that are no daemons have ended, and not when the entry
     * returns. That is always so for {@code main(String[])}.
     */
    public Options withJoinAll(boolean on) {
        return with(changed -> changed.jvm = new JvmOptions(on, changed.jvm.isSpurious(), changed.jvm.interprets()));
    }

    /** Lets a Java scenario's {@code wait}, {@code await} and {@code park} return for no reason, and its weak CAS fail. */
    public Options withSpuriousWakeups(boolean on) {
        return with(changed -> changed.jvm = new JvmOptions(changed.jvm.joinsAll(), on, changed.jvm.interprets()));
    }

    /** Runs the JDK's own bytecode in place of each model that exists only to save states. */
    public Options withInterpretation(boolean on) {
        return with(changed -> changed.jvm = new JvmOptions(changed.jvm.joinsAll(), changed.jvm.isSpurious(), on));
    }

    /** The number of worker threads. */
    public Options withJobs(int count) {
        return with(changed -> changed.setJobs(count));
    }

    /**
     * Settles for guaranteed enclosures of this width: relative, or absolute below 1. Where floating point cannot reach it,
     * or cannot decide a claim, the answer is exact all the same. A {@link Partial} answer leaves less probability than
     * this unexplored, if the limits allow; without a precision, less than 1e-6.
     */
    public Options withPrecision(double width) {
        return with(changed -> changed.setPrecision(width));
    }

    /**
     * Lets {@link Program#bounds} give a {@link Partial} answer before it reaches any limit, if a small part of a large model
     * is precise enough. That suits a program with infinitely many states.
     */
    public Options withEarlyStop(boolean on) {
        return with(changed -> changed.stopsEarly = on);
    }

    /**
     * States that in each query {@code E(e)} but {@code E(cost)}, {@code e} lies in this range on every run. A {@link Partial}
     * answer relies on that, and can check it only for the results that it has found. The numbers must be exact.
     */
    public Options withRange(Number lo, Number hi) {
        return with(changed -> changed.setRange(lo, hi));
    }

    /** Gives up on a model with more states than this. */
    public Options withMaxStates(long count) {
        return with(changed -> changed.setMaxStates(count));
    }

    /** Gives up when one call has taken this long. A {@link Partial} answer may take a tenth more, or half a second. */
    public Options withTimeout(Duration limit) {
        return with(changed -> changed.setTimeout(limit));
    }

    /** Once a call has taken two seconds, the listener gets a line of text twice a second, on another thread. */
    public Options withProgress(Consumer<String> listener) {
        return with(changed -> changed.progress = listener);
    }

    /** Takes back the precision and the early stop. */
    public Options withExactAnswers() {
        return with(changed -> changed.precision = 0).withEarlyStop(false);
    }

    /** When a call ends, the listener gets all that it has assumed. A {@link Range} or a computation has no room for that. */
    public Options withAssumptionListener(Consumer<List<Assumption>> listener) {
        return with(changed -> changed.assumed = listener);
    }

    private Options with(Consumer<Settings> change) {
        return new Options(settings.with(change));
    }
}
