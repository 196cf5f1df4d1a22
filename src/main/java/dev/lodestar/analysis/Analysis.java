package dev.lodestar.analysis;

import dev.lodestar.Scheduling;
import dev.lodestar.Termination;
import dev.lodestar.explore.Engine;
import dev.lodestar.explore.Explorer;
import dev.lodestar.explore.FaultTrace;
import dev.lodestar.explore.Model;
import dev.lodestar.explore.Strategy;
import dev.lodestar.explore.TracePosition;
import dev.lodestar.explore.Turns;
import dev.lodestar.explore.UnfinishedSearch;
import dev.lodestar.explore.store.NonMovers;
import dev.lodestar.lode.Annotations;
import dev.lodestar.lode.compile.Instance;
import dev.lodestar.lode.syntax.Query;
import dev.lodestar.lode.types.Typing;
import dev.lodestar.logic.movers.ReducibilityCheck;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.solver.Solver;
import dev.lodestar.query.Extrema;
import dev.lodestar.query.QueryProcess;
import dev.lodestar.query.Question;
import dev.lodestar.query.Questions;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One instance of a program, explored at most once however many questions it gets. */
public final class Analysis {
    /** A reachable fault. Its greatest probability is unknown if a limit cut the work short, or if the scheduler is oblivious. */
    public record Failure(FaultTrace faultTrace, @Nullable Rational probability) {}

    /** Where nobody has asked for a type, looking for one must not hold up the search. */
    private static final long PASSING_TYPING_WORK = 1_000_000;

    /** The same goes for an audit, which visits every interleaving. */
    private static final long PASSING_AUDIT_STATES = 500_000;

    private final Subject subject;
    private final Instance instance;
    private final Engine engine;
    private final boolean allowsOneOrder;
    private boolean isKnownToFault;
    private boolean isAudited;
    private @Nullable NonMovers nonMovers;
    private boolean isSequential;

    private @Nullable Explorer lastExplorer;
    private @Nullable QueryProcess process;
    private @Nullable Failure failure;
    private Map.@Nullable Entry<Query, Question> last;

    /** The same with all orders of the threads, if that has been needed. */
    private @Nullable Analysis interleaved;

    public Analysis(Subject subject, Engine engine) {
        this(subject, engine, true);
    }

    private Analysis(Subject subject, Engine engine, boolean allowsOneOrder) {
        this.subject = subject;
        this.instance = subject.definitions();
        this.engine = engine;
        this.allowsOneOrder = allowsOneOrder;
    }

    /** A twin for the claims that {@link Claims#isSettledByFault a fault settles}, which it decides without a search. */
    public Analysis knownToFault() {
        Analysis twin = new Analysis(subject, engine);
        twin.isKnownToFault = true;
        return twin;
    }

    boolean canFault() {
        return isKnownToFault || model().canFault();
    }

    public Subject subject() {
        return subject;
    }

    public Instance instance() {
        return instance;
    }

    /** The model's initial state, for following a path. */
    public TracePosition start() {
        return process().explorer().start();
    }

    public Engine engine() {
        return engine;
    }

    public Model model() {
        return process().model();
    }

    public QueryProcess process() {
        if (process == null) {
            process = mayTakeOneOrder() ? oneOrder() : null;
        }
        if (process == null) {
            NonMovers known = nonMovers();
            engine.budget().enter("exploring");
            Turns turns = new Turns();
            Explorer explorer =
                    switch (engine.schedulers()) {
                        case ADAPTIVE ->
                            new Explorer(subject.program(), engine.strategy(), known, engine.jobs(), engine.budget());
                        case OBLIVIOUS -> Explorer.ofTurns(subject.program(), turns, engine);
                        case UNIFORM, ROUND_ROBIN -> Explorer.ofChain(subject.program(), engine);
                    };
            lastExplorer = explorer;
            QueryProcess found = new QueryProcess(explorer.explore(), explorer, turns, engine);
            if (isOblivious() && !found.model().canFault()) {
                found.requireTurns();
            }
            process = found;
        }
        return process;
    }

    /** What remains of the search for the model, if that has met a limit. */
    public @Nullable UnfinishedSearch unfinished() {
        return lastExplorer == null ? null : lastExplorer.unfinished();
    }

    /** Whether the program's type lets one order of its threads speak for all, provided that order always ends. */
    public boolean mayTakeOneOrder() {
        return allowsOneOrder
                && fusesFreely()
                && !subject.isJava()
                && Typing.mayBeParallel(instance.script())
                && typing(PASSING_TYPING_WORK) instanceof Typing.Typed typed
                && typed.isParallel();
    }

    private boolean fusesFreely() {
        return engine.reduces() && engine.schedulers() == Scheduling.ADAPTIVE;
    }

    public boolean isOblivious() {
        return engine.schedulers() == Scheduling.OBLIVIOUS;
    }

    /** Takes the outcome of an audit of the movers: null if it has found a violation. */
    void learn(@Nullable NonMovers found) {
        isAudited = true;
        nonMovers = found;
    }

    /** What an audit gives the reductions, if anything. It commutes steps without their guards, so it says nothing of a step that checks one. */
    public @Nullable NonMovers nonMovers() {
        Annotations annotations = Annotations.in(instance.script());
        if (!fusesFreely() || subject.isJava() || !annotations.hasMovers() || annotations.hasGuards()) {
            return null;
        }
        return isAudited ? nonMovers : new ReducibilityCheck(instance, engine).certify(PASSING_AUDIT_STATES);
    }

    /** Whether the model has one order of the threads, which speaks for all. */
    public boolean isSequential() {
        return isSequential;
    }

    Typing typing(long work) {
        engine.budget().enter("typing");
        return Typing.of(instance.script(), work, engine.budget());
    }

    /** Null unless that order ends almost surely: a thread that diverges would hide what the later ones do. */
    private @Nullable QueryProcess oneOrder() {
        Explorer sequential = new Explorer(instance, Strategy.SEQUENTIAL, null, engine.jobs(), engine.budget());
        lastExplorer = sequential;
        engine.budget().enter("exploring");
        try {
            QueryProcess found = new QueryProcess(sequential.explore(), sequential, new Turns(), engine);
            if (found.model().isComplete() && found.solver().ending() == Termination.ALWAYS) {
                isSequential = true;
                return found;
            }
        } catch (LimitReached | OutOfMemoryError e) {
            engine.budget().check(); // With time left, the full search may still find a fault before its limit.
        }
        return null;
    }

    public @Nullable Failure failure() {
        if (failure == null && model().canFault()) {
            Rational probability = faultProbability();
            engine.budget().enter("tracing");
            failure = new Failure(process().explorer().faultTrace(model()), probability);
        }
        return failure;
    }

    /** There must be no fault. */
    public Termination ending() {
        Termination kind = solver().ending();
        // A sequence that gives main no turn ends no run.
        return isOblivious() && kind == Termination.ALWAYS ? Termination.FAIR : kind;
    }

    /** Whether there is no fault, and some scheduler counts. */
    public boolean hasBounds() {
        return !canFault() && ending() != Termination.NEVER;
    }

    public Solver solver() {
        return process().solver();
    }

    /** Whether the query has a value. Those about how a run ends need only the whole model, and no bounds. */
    public boolean answers(Query query) {
        return query instanceof Query.Ending ? model().isComplete() : hasBounds();
    }

    /** The query must have a value. */
    public Extrema extrema(Query query) {
        return question(query).extrema(engine.precision());
    }

    Extrema extrema(Objective objective, double precision) {
        return process().extrema(objective, precision);
    }

    /** The same for the same query, as long as no other is asked in between. */
    public Question question(Query query) {
        if (last == null || !last.getKey().equals(query)) {
            last = null; // It may hold a process of its own.
            // A search for sequences may have used up the time, and still has an answer.
            Budget budget = isOblivious() ? engine.budget().withGrace() : engine.budget();
            QueryProcess asked = query instanceof Query.Ending ? withAllSchedulers(query) : process();
            last = Map.entry(query, new Questions(asked, instance, budget).of(query));
        }
        return last.getValue();
    }

    /** One order of the threads may end in a fault, and so hide a thread that never ends. */
    private QueryProcess withAllSchedulers(Query query) {
        if (isOblivious()) {
            throw Claims.notUnderOblivious(query.span().text(), "its adaptive bounds hold there too");
        }
        if (model().canFault() && isSequential) {
            interleaved = interleaved == null ? new Analysis(subject, engine, false) : interleaved;
            return interleaved.withAllSchedulers(query);
        }
        process().explorer().requireWhole();
        return process();
    }

    /** The limit that has left the last answers of the oblivious scheduler as enclosures, if one has. */
    public @Nullable LimitReached takeStop() {
        return process == null ? null : process.takeStop();
    }

    private @Nullable Rational faultProbability() {
        int fault = model().fault();
        try {
            return model().isComplete() && !isOblivious()
                    ? solver().greatestProbability(state -> state == fault, 0).lo()
                    : null;
        } catch (LimitReached | OutOfMemoryError e) {
            return null; // The fault is the answer all the same.
        }
    }
}
