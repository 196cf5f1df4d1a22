package dev.lodestar.analysis;

import dev.lodestar.Assumption;
import dev.lodestar.Census;
import dev.lodestar.Exploration;
import dev.lodestar.Limit;
import dev.lodestar.Outcome;
import dev.lodestar.Termination;
import dev.lodestar.analysis.census.Survey;
import dev.lodestar.explore.Engine;
import dev.lodestar.explore.Model;
import dev.lodestar.explore.UnfinishedSearch;
import dev.lodestar.frontend.FrontEnd;
import dev.lodestar.jvm.runtime.Speculation;
import dev.lodestar.lode.compile.Instance;
import dev.lodestar.lode.syntax.Query;
import dev.lodestar.machine.Executable;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.solver.Solver;
import dev.lodestar.query.Combinations;
import dev.lodestar.query.Extrema;
import dev.lodestar.query.Feature;
import dev.lodestar.query.QueryProcess;
import dev.lodestar.query.Question;
import dev.lodestar.query.Questions;
import dev.lodestar.query.Setting;
import dev.lodestar.schedule.Schedulers;
import dev.lodestar.source.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One instance of a program under one kind of scheduler, explored at most once however many questions it gets. */
public final class Analysis {
    public static final Limit SKIPPED = new Limit(Limit.Kind.SKIPPED, "no claim needs the program's states");

    public final Request request;
    public final Schedulers schedulers;

    private final FrontEnd program;
    private final Budget budget;

    /** Each notes the assumptions that it reaches. */
    private final List<Executable> compiled = new ArrayList<>();

    private final List<Assumption> assumedElsewhere = new ArrayList<>();

    private Map<String, String> params;
    private @Nullable Subject subject;
    private @Nullable ModelSearch search;
    private Map.@Nullable Entry<Query, Question> last;
    private @Nullable Outcome outcome;

    /** What has ended the current question, in place of the outcome of exploring. */
    private @Nullable Outcome stop;

    private long states;
    private Optional<Census> census = Optional.empty();
    private Effort effort = Effort.NONE;

    Analysis(Request request, Schedulers schedulers) {
        this.request = request;
        this.schedulers = schedulers;
        this.program = request.input.program();
        this.budget = request.engine.budget();
        this.params = request.input.replaced();
    }

    public Engine engine() {
        return request.engine;
    }

    public Budget budget() {
        return budget;
    }

    /** Refuses what these schedulers, or the program's front end, do not go with. */
    public void require(Feature feature, @Nullable Span place, String asked) {
        Combinations.require(feature, Setting.of(schedulers.kind()), place, asked);
        Combinations.require(feature, program.setting(), place, asked);
    }

    /** On the request's budget it is made once. */
    public Subject subject(Budget allowed) {
        if (subject != null && allowed.equals(budget)) {
            return subject;
        }
        Instance definitions = program.define(allowed);
        params = new LinkedHashMap<>();
        definitions.params().forEach((name, value) -> params.put(name, value.toFullString()));
        Speculation.Mode mode =
                engine().reduces() && schedulers.fuseSteps() ? Speculation.Mode.REDUCED : Speculation.Mode.PLAIN;
        Subject made = new Subject(definitions, compile(definitions, mode, allowed));
        subject = allowed.equals(budget) ? made : subject;
        return made;
    }

    public Instance instance() {
        return subject(budget).definitions();
    }

    /** The program for single runs, which take the plain semantics. */
    public Executable sampled() {
        return compile(instance(), Speculation.Mode.SAMPLED, budget);
    }

    private Executable compile(Instance definitions, Speculation.Mode mode, Budget allowed) {
        Executable made = program.compile(definitions, mode, request.input.settings().jvm, allowed);
        compiled.add(made);
        return made;
    }

    public ModelSearch search() {
        if (search == null) {
            search = new ModelSearch(subject(budget), schedulers, engine());
        }
        return search;
    }

    public QueryProcess process() {
        return search().process();
    }

    public Model model() {
        return process().model();
    }

    public Solver solver() {
        return process().solver();
    }

    /** A fault, a kind of termination, or the limit that the search has met. */
    public Outcome explore() {
        if (outcome == null) {
            census = Optional.empty();
            outcome = Budget.attempt(this::outcome, this::giveUp);
            states = budget.states();
        }
        return outcome;
    }

    /** The same, but it fails at a limit. */
    public Outcome outcome() {
        Model model = model();
        effort = new Effort(
                model.mdp().transitions(),
                model.effort().stateBytes(),
                model.mdp().bytes(),
                model.effort().savings());
        if (!model.canFault()) {
            return schedulers.ending(solver().ending());
        }
        // The fault is the answer even if a limit keeps its probability back.
        Optional<Rational> probability = Budget.attempt(() -> model.isComplete() && schedulers.seeStates()
                ? solver().greatestProbability(state -> state == model.fault(), 0)
                        .lo()
                : null);
        budget.enter("tracing");
        return Steps.fault(process().explorer().faultTrace(model), probability);
    }

    private Limit giveUp(LimitReached reached) {
        UnfinishedSearch rest = search == null ? null : search.unfinished();
        Limit limit = freeModel(reached);
        if (rest != null) {
            effort = new Effort(rest.transitions(), rest.stateBytes(), rest.transitionBytes(), rest.savings());
            census = switch (limit.kind()) {
                case STATES, TIME, MEMORY -> Budget.attempt(() -> new Survey(rest.sample(), program).census());
                default -> Optional.empty();
            };
        }
        return limit;
    }

    private Limit freeModel(LimitReached reached) {
        search = null;
        last = null;
        outcome = null;
        return budget.limit(reached);
    }

    /** Whether there is no fault and no limit, and some scheduler counts. */
    public boolean hasBounds() {
        return explore() instanceof Termination ending && ending != Termination.NEVER;
    }

    /** Whether the query has a value. Those about how a run ends need only the whole model, and no bounds. */
    public boolean answers(Query query) {
        return query instanceof Query.Ending ? !(explore() instanceof Limit) && model().isComplete() : hasBounds();
    }

    /** The same for the same query, as long as no other is asked in between. The query must have a value. */
    public Question question(Query query) {
        if (last == null || !last.getKey().equals(query)) {
            last = null; // It may hold a process of its own.
            require(Feature.of(query), query.span(), query.span().text());
            // A search for sequences may have used up the time, and still has an answer.
            Budget allowed = schedulers.seeStates() ? budget : budget.withGrace();
            QueryProcess asked = query instanceof Query.Ending ? search().withAllSchedulers() : process();
            last = Map.entry(query, new Questions(asked, instance(), allowed).of(query));
        }
        return last.getValue();
    }

    public Extrema extrema(Query query) {
        return question(query).extrema(engine().precision());
    }

    /** The answer to a question that needs bounds. If there is none, {@link #exploration} says why. */
    public <T> Optional<T> ask(Supplier<T> question) {
        return hasBounds() ? attempt(question) : Optional.empty();
    }

    /** The answer to a question, unless it meets a limit. */
    public <T> Optional<T> attempt(Supplier<T> question) {
        return Budget.attempt(
                () -> {
                    T answer = question.get();
                    LimitReached cut = search().takeStop();
                    stop = cut == null ? stop : budget.limit(cut);
                    return Optional.of(answer);
                },
                reached -> {
                    stop = freeModel(reached);
                    return Optional.empty();
                });
    }

    void resume() {
        stop = null;
    }

    /** Takes the assumptions of work that was done for this analysis, but not by it. */
    public void assume(List<Assumption> more) {
        assumedElsewhere.addAll(more);
    }

    List<Assumption> assumes() {
        return Assumptions.union(Stream.concat(
                assumedElsewhere.stream(), compiled.stream().flatMap(each -> Assumptions.of(each.assumptions()))));
    }

    /** Takes the outcome of a search that the caller has made. */
    public Exploration stoppedAt(Outcome found, long statesFound) {
        stop = found;
        states = statesFound;
        return exploration();
    }

    public Map<String, String> params() {
        return Collections.unmodifiableMap(params);
    }

    public Exploration exploration() {
        return new Exploration(
                program.name(),
                params,
                states,
                search != null && search.isSequential(),
                stop != null ? stop : outcome == null ? SKIPPED : outcome,
                effort.statistics(budget),
                schedulers.kind(),
                stop == null ? census : Optional.empty(),
                assumes());
    }
}
