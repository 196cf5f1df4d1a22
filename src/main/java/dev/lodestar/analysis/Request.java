package dev.lodestar.analysis;

import dev.lodestar.Assumption;
import dev.lodestar.Scheduling;
import dev.lodestar.explore.Engine;
import dev.lodestar.schedule.Schedulers;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One command or call. It owns the limits, which its analyses share: there is one for each kind of scheduler that it asks about. */
public final class Request implements AutoCloseable {
    public final Input input;
    public final Engine engine;

    private final Map<Scheduling, Analysis> analyses = new EnumMap<>(Scheduling.class);
    private @Nullable ProgressReporter progress;
    private Runnable onClose = () -> {};

    public Request(Input input) {
        this(input, input.settings().start());
        Consumer<String> listener = input.settings().progress;
        progress = listener == null ? null : new ProgressReporter(engine.budget(), listener);
    }

    /** Within the limits of another. */
    public Request(Input input, Engine engine) {
        this.input = input;
        this.engine = engine;
    }

    /** For null, under the schedulers of the settings. */
    public Analysis under(@Nullable Scheduling kind) {
        return analyses.computeIfAbsent(
                kind == null ? input.settings().schedulers : kind, key -> new Analysis(this, Schedulers.of(key)));
    }

    /** One with other limits. The progress that is shown is its, until it ends. */
    public Request aside(long maxStates, @Nullable Duration timeout) {
        Request aside = new Request(input.with(own -> {
            own.maxStates = maxStates;
            own.timeout = timeout;
            own.spent = Duration.ZERO;
            own.assumed = null;
            own.progress = null;
        }));
        ProgressReporter shown = progress;
        if (shown != null) {
            shown.watch(aside.engine.budget());
            aside.onClose = () -> shown.watch(engine.budget());
        }
        return aside;
    }

    /** Null if there is no limit. */
    public @Nullable Duration timeLeft() {
        Duration timeout = input.settings().timeout;
        return timeout == null ? null : timeout.minus(engine.budget().elapsed());
    }

    /** Gives the next question a time limit of its own. It keeps each model, or the limit that exploring has met. */
    public void restart() {
        engine.budget().restart();
        resume();
    }

    /** The same, but the next question has only the time that is left. */
    public void resume() {
        analyses.values().forEach(Analysis::resume);
    }

    /** Those of all its work so far. */
    public List<Assumption> assumes() {
        return Assumptions.union(analyses.values().stream().flatMap(each -> each.assumes().stream()));
    }

    @Override
    public void close() {
        onClose.run();
        Consumer<List<Assumption>> listener = input.settings().assumed;
        if (listener != null) {
            listener.accept(assumes());
        }
        if (progress != null) {
            progress.stop();
        }
    }
}
