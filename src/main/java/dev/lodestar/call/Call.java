package dev.lodestar.call;

import dev.lodestar.Assumption;
import dev.lodestar.Census;
import dev.lodestar.Explanation;
import dev.lodestar.Exploration;
import dev.lodestar.Extreme;
import dev.lodestar.Limit;
import dev.lodestar.Outcome;
import dev.lodestar.Scheduler;
import dev.lodestar.Scheduling;
import dev.lodestar.Statistics;
import dev.lodestar.Termination;
import dev.lodestar.analysis.Analysis;
import dev.lodestar.analysis.Subject;
import dev.lodestar.analysis.census.Survey;
import dev.lodestar.explore.Engine;
import dev.lodestar.explore.UnfinishedSearch;
import dev.lodestar.jvm.JavaScenario;
import dev.lodestar.jvm.runtime.Speculation;
import dev.lodestar.lode.Script;
import dev.lodestar.lode.compile.Instance;
import dev.lodestar.lode.syntax.Named;
import dev.lodestar.lode.syntax.Query;
import dev.lodestar.machine.Executable;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.source.SourceError;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One call of a {@link Program}: its budget, its analysis, and the limit that it may run into. */
public final class Call implements AutoCloseable {
    static final Limit SKIPPED = new Limit(Limit.Kind.SKIPPED, "no claim needs the program's states");

    public final Script script;

    /** Null for a {@code .lode} program. */
    public final @Nullable JavaScenario scenario;

    public final Settings settings;

    /** The params that the caller has given, as text. */
    public final Map<String, String> replaced;

    private final Engine engine;
    private final Budget budget;
    private final @Nullable ProgressReporter progress;

    /** The same call under each kind of scheduler that it has been asked about. They share their budget. */
    private final Map<Scheduling, Call> siblings;

    /** What has run under these schedulers. Each notes the assumptions that it reaches. */
    private final List<Executable> programs = new ArrayList<>();

    private final List<Assumption> assumedElsewhere = new ArrayList<>();

    private Map<String, String> params;
    private @Nullable Subject subject;
    private @Nullable Analysis analysis;
    private @Nullable Outcome outcome;

    /** What has ended the current question, in place of the outcome of exploring. */
    private @Nullable Outcome stop;

    private Runnable onClose = () -> {};
    private long states;
    private Optional<Census> census = Optional.empty();
    private Statistics statistics = new Statistics(0, 0, 0, Map.of(), Map.of());

    public Call(Script script, @Nullable JavaScenario scenario, Map<String, String> replaced, Settings options) {
        this.settings = options;
        this.replaced = replaced;
        this.script = script;
        this.scenario = scenario;
        this.params = replaced;
        this.budget = new Budget(options.maxStates, options.timeout, options.clock);
        budget.restartAfter(options.spent);
        this.siblings = new EnumMap<>(Map.of(options.schedulers, this));
        this.engine = new Engine(options.schedulers, options.reduces, options.jobs, options.precision, budget);
        this.progress = options.progress == null ? null : new ProgressReporter(budget, options.progress);
    }

    private Call(Call first, Scheduling schedulers) {
        this.settings = first.settings;
        this.replaced = first.replaced;
        this.script = first.script;
        this.scenario = first.scenario;
        this.params = first.params;
        this.budget = first.budget;
        this.siblings = first.siblings;
        this.engine = first.engine.under(schedulers);
        this.progress = null;
    }

    /** This call under those schedulers; for null, itself. */
    public Call under(@Nullable Scheduling schedulers) {
        return schedulers == null ? this : siblings.computeIfAbsent(schedulers, key -> new Call(this, key));
    }

    /** A call of its own under the same schedulers, with other limits. The progress that is shown is its, until it ends. */
    Call aside(long maxStates, @Nullable Duration timeout) {
        Settings own = settings.copy();
        own.schedulers = engine.schedulers();
        own.maxStates = maxStates;
        own.timeout = timeout;
        own.spent = Duration.ZERO;
        own.assumed = null;
        own.progress = null;
        Call aside = new Call(script, scenario, replaced, own);
        ProgressReporter shown = under(settings.schedulers).progress;
        if (shown != null) {
            shown.watch(aside.budget);
            aside.onClose = () -> shown.watch(budget);
        }
        return aside;
    }

    /** Null if there is no limit. */
    @Nullable
    Duration timeLeft() {
        return settings.timeout == null ? null : settings.timeout.minus(budget.elapsed());
    }

    public Scheduling scheduling() {
        return Records.scheduling(engine);
    }

    /** For work on the model itself: that of the oblivious scheduler is one of turns, and does not say what a scheduler may see. */
    public Call withModelFor(String purpose) {
        if (engine.schedulers() == Scheduling.OBLIVIOUS) {
            throw new SourceError(null, purpose + " is not supported under the oblivious scheduler");
        }
        return this;
    }

    /** The answer to a question that needs bounds. If there is none, {@link #exploration} says why. */
    public <T> Optional<T> ask(Function<Analysis, T> question) {
        return exploreForBounds() == null ? attempt(question) : Optional.empty();
    }

    /** Whether exploring has shown that the query has a value. */
    boolean answers(Query query) {
        return !(explore() instanceof Limit) && analysis().answers(query);
    }

    /** The answer to a question, unless it meets a limit. */
    <T> Optional<T> attempt(Function<Analysis, T> question) {
        try {
            T answer = question.apply(analysis());
            Throwable cut = analysis().takeStop();
            stop = cut == null ? stop : limit(cut);
            return Optional.of(answer);
        } catch (LimitReached | OutOfMemoryError e) {
            analysis = null; // Frees the model.
            outcome = null;
            stop = limit(e);
            return Optional.empty();
        }
    }

    public Explanation explain(Extreme extreme, String... queries) {
        Named<Query> asked = script.askedQueries(queries).get(0);
        Query query = asked.item();
        Call own = under(asked.under());
        Optional<Scheduler> scheduler = own.answers(query)
                ? own.attempt(explored -> SchedulerRecords.explain(
                        explored, explored.question(query).witness(extreme)))
                : Optional.empty();
        return new Explanation(own.exploration(), scheduler);
    }

    /** Gives the next question a time limit of its own. It keeps the model, or the limit that exploring has met. */
    public void restart() {
        budget.restart();
        resume();
    }

    /** The same, but the next question has only the time that is left. */
    public void resume() {
        siblings.values().forEach(each -> each.stop = null);
    }

    /** Why there are no bounds, or null if there are. */
    @Nullable
    Outcome exploreForBounds() {
        Outcome explored = explore();
        return explored instanceof Termination && explored != Termination.NEVER ? null : explored;
    }

    public Instance instance() {
        return subject(budget).definitions();
    }

    /** On its own budget it is made once. */
    Subject subject(Budget allowed) {
        if (subject != null && allowed.equals(budget)) {
            return subject;
        }
        Subject made = Subject.of(script, Map.of(), allowed);
        params = new LinkedHashMap<>();
        made.definitions().params().forEach((name, value) -> params.put(name, value.toFullString()));
        if (scenario != null) {
            made = new Subject(
                    made.definitions(),
                    scenario.instance(
                            made.definitions().params(),
                            settings.jvm,
                            // The weaker schedulers count steps, so for them none may be left out.
                            engine.reduces() && engine.schedulers() == Scheduling.ADAPTIVE
                                    ? Speculation.Mode.REDUCED
                                    : Speculation.Mode.PLAIN,
                            allowed));
            programs.add(made.program());
        }
        subject = allowed.equals(budget) ? made : subject;
        return made;
    }

    /** The program for single runs, which take the plain semantics. */
    Executable sampled() {
        if (scenario == null) {
            return instance().traced();
        }
        Executable program = scenario.instance(instance().params(), settings.jvm, Speculation.Mode.SAMPLED, budget);
        programs.add(program);
        return program;
    }

    /** Takes the assumptions of work that was done for this call, but not by it. */
    public void assume(List<Assumption> more) {
        assumedElsewhere.addAll(more);
    }

    /** Those of all its work so far, under every kind of scheduler. */
    public List<Assumption> assumes() {
        return Assumptions.union(siblings.values().stream().flatMap(Call::ownAssumptions));
    }

    private Stream<Assumption> ownAssumptions() {
        return Stream.concat(
                assumedElsewhere.stream(), programs.stream().flatMap(each -> Assumptions.of(each.assumptions())));
    }

    /** For an answer that rests on more searches than the one that it shows. */
    public Exploration withAllAssumptions(Exploration shown) {
        return Records.assuming(shown, assumes());
    }

    /** Takes the outcome of a search that the caller has made. */
    Exploration stoppedAt(Outcome found, long statesFound) {
        stop = found;
        states = statesFound;
        return exploration();
    }

    public Analysis analysis() {
        if (analysis == null) {
            analysis = new Analysis(subject(budget), engine);
        }
        return analysis;
    }

    public Engine engine() {
        return engine;
    }

    public String file() {
        return script.source().name();
    }

    public Map<String, String> params() {
        return Collections.unmodifiableMap(params);
    }

    Outcome explore() {
        if (outcome == null) {
            census = Optional.empty();
            try {
                Analysis explored = analysis();
                statistics = Records.statistics(explored.model());
                Analysis.Failure failure = explored.failure();
                outcome = failure != null ? Records.fault(failure) : explored.ending();
            } catch (LimitReached | OutOfMemoryError e) {
                UnfinishedSearch search = analysis == null ? null : analysis.unfinished();
                analysis = null; // Frees the model.
                Limit limit = limit(e);
                outcome = limit;
                if (search != null) {
                    statistics = Records.statistics(
                            search.transitions(), search.stateBytes(), search.transitionBytes(), search.savings());
                    census = census(search, limit);
                }
            }
            states = budget.states();
        }
        return outcome;
    }

    private Optional<Census> census(UnfinishedSearch search, Limit limit) {
        try {
            return switch (limit.kind()) {
                case STATES, TIME, MEMORY -> Records.census(new Survey(search.sample(), scenario != null));
                default -> Optional.empty();
            };
        } catch (OutOfMemoryError e) {
            return Optional.empty(); // It is only a hint.
        }
    }

    public Limit limit(Throwable cause) {
        String where = " while " + budget.phase();
        if (cause instanceof LimitReached reached) {
            Limit.Kind kind = reached.kind();
            return new Limit(
                    kind,
                    reached.getMessage() + (kind == Limit.Kind.SIZE || kind == Limit.Kind.UNSUPPORTED ? "" : where));
        }
        long megabytes = Runtime.getRuntime().maxMemory() >> 20;
        return new Limit(Limit.Kind.MEMORY, "the heap of " + megabytes + " MB filled up" + where);
    }

    public Exploration exploration() {
        Statistics timed = Records.timed(statistics, budget);
        return new Exploration(
                file(),
                params,
                states,
                analysis != null && analysis.isSequential(),
                stop != null ? stop : outcome == null ? SKIPPED : outcome,
                timed,
                scheduling(),
                stop == null ? census : Optional.empty(),
                Assumptions.union(ownAssumptions()));
    }

    @Override
    public void close() {
        onClose.run();
        if (settings.assumed != null) {
            settings.assumed.accept(assumes());
        }
        if (progress != null) {
            progress.stop();
        }
    }
}
