package dev.lodestar.analysis;

import static java.util.Objects.requireNonNull;

import dev.lodestar.explore.Engine;
import dev.lodestar.explore.Explorer;
import dev.lodestar.explore.FaultTrace;
import dev.lodestar.explore.Model;
import dev.lodestar.explore.Strategy;
import dev.lodestar.explore.TracePosition;
import dev.lodestar.explore.Turns;
import dev.lodestar.explore.store.NonMovers;
import dev.lodestar.lode.Annotations;
import dev.lodestar.lode.compile.Instance;
import dev.lodestar.lode.syntax.Query;
import dev.lodestar.lode.types.Typing;
import dev.lodestar.logic.movers.ReducibilityCheck;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Direction;
import dev.lodestar.mdp.Enclosure;
import dev.lodestar.mdp.HelperThreads;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.SchedulerClass;
import dev.lodestar.mdp.Solver;
import dev.lodestar.mdp.TerminationKind;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One instance of a program, explored at most once however many questions it gets. */
public final class Analysis {
    /** A reachable fault. Its greatest probability is unknown if a limit cut the work short, or if the scheduler is oblivious. */
    public record Failure(FaultTrace faultTrace, @Nullable Rational probability) {}

    /** Up to this size, a second thread for the solver costs more than it saves. */
    private static final int SOLO_STATES = 4096;

    /** Where nobody has asked for a type, looking for one must not hold up the search. */
    private static final long PASSING_TYPING_WORK = 1_000_000;

    /** The same goes for an audit, which visits every interleaving. */
    private static final long PASSING_AUDIT_STATES = 500_000;

    private final Subject subject;
    private final Instance instance;
    private final Engine engine;
    private @Nullable Explorer explorer;
    private boolean isAudited;
    private @Nullable NonMovers nonMovers;
    private boolean isSequential;

    private @Nullable Model model;
    private @Nullable Solver solver;
    private @Nullable Failure failure;
    private Map.@Nullable Entry<Query, Objective> last;
    private final Turns turns = new Turns();
    private @Nullable ObliviousAnalysis oblivious;

    public Analysis(Subject subject, Engine engine) {
        this.subject = subject;
        this.instance = subject.definitions();
        this.engine = engine;
    }

    public Subject subject() {
        return subject;
    }

    public Instance instance() {
        return instance;
    }

    /** The model's initial state, for following a path. */
    public TracePosition start() {
        return requireNonNull(explorer).start();
    }

    public Engine engine() {
        return engine;
    }

    public Model model() {
        if (model == null) {
            model = mayTakeOneOrder() ? oneOrder() : null;
        }
        if (model == null) {
            NonMovers known = nonMovers();
            engine.budget().enter("exploring");
            explorer = switch (engine.schedulers()) {
                case ADAPTIVE ->
                    new Explorer(subject.program(), engine.strategy(), known, engine.jobs(), engine.budget());
                case OBLIVIOUS -> Explorer.ofTurns(subject.program(), turns, engine);
                case UNIFORM, ROUND_ROBIN -> Explorer.ofChain(subject.program(), engine);
            };
            Model found = explorer.explore();
            // This refuses endless free steps, which would hide the turns, faults and ends that follow them.
            oblivious = isOblivious() && !found.canFault() ? new ObliviousAnalysis(found, turns, engine) : null;
            model = found;
        }
        return model;
    }

    /** Whether the program's type lets one order of its threads speak for all, provided that order always ends. */
    public boolean mayTakeOneOrder() {
        return fusesFreely()
                && !subject.isJava()
                && Typing.mayBeParallel(instance.script())
                && typing(PASSING_TYPING_WORK) instanceof Typing.Typed typed
                && typed.isParallel();
    }

    private boolean fusesFreely() {
        return engine.reduces() && engine.schedulers() == SchedulerClass.ADAPTIVE;
    }

    public boolean isOblivious() {
        return engine.schedulers() == SchedulerClass.OBLIVIOUS;
    }

    /** The scheduler must be oblivious, and there must be bounds. */
    public ObliviousAnalysis oblivious() {
        return requireNonNull(oblivious);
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
    private @Nullable Model oneOrder() {
        Explorer sequential = new Explorer(instance, Strategy.SEQUENTIAL, null, engine.jobs(), engine.budget());
        engine.budget().enter("exploring");
        try {
            Model found = sequential.explore();
            Solver own = found.isComplete() ? new Solver(found.mdp(), engine.budget()) : null;
            if (own != null && own.ending() == TerminationKind.ALWAYS) {
                explorer = sequential;
                solver = own;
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
            failure = new Failure(requireNonNull(explorer).faultTrace(model()), probability);
        }
        return failure;
    }

    /** There must be no fault. */
    public TerminationKind ending() {
        TerminationKind kind = solver().ending();
        // A sequence that gives main no turn ends no run.
        return isOblivious() && kind == TerminationKind.ALWAYS ? TerminationKind.FAIR : kind;
    }

    /** Whether there is no fault, and some scheduler counts. */
    public boolean hasBounds() {
        return !model().canFault() && ending() != TerminationKind.NEVER;
    }

    public Solver solver() {
        if (solver == null) {
            Mdp mdp = model().mdp();
            engine.budget().enter("ordering");
            solver = new Solver(mdp, engine.budget());
        }
        return solver;
    }

    /** There must be bounds. */
    public Extrema extrema(Query query) {
        return extrema(objective(query), engine.precision());
    }

    Extrema extrema(Objective objective, double precision) {
        if (isOblivious()) {
            return oblivious().extrema(objective);
        }
        Solver ready = solver();
        engine.budget().enter("solving");
        Supplier<Enclosure> min = () -> ready.enclose(objective, Direction.MIN, precision);
        Supplier<Enclosure> max = () -> ready.enclose(objective, Direction.MAX, precision);
        List<Enclosure> ends = engine.jobs() > 1 && ready.process().size() > SOLO_STATES
                ? HelperThreads.all(List.of(min, max))
                : List.of(min.get(), max.get());
        return new Extrema(ends.get(0), ends.get(1));
    }

    /** The same for the same query, as long as no other is asked in between. */
    public Objective objective(Query query) {
        if (last == null || !last.getKey().equals(query)) {
            // A search for sequences may have used up the time, and still has an answer.
            Budget budget = isOblivious() ? engine.budget().withGrace() : engine.budget();
            last = Map.entry(query, QueryEvaluator.objective(query, instance, model(), budget));
        }
        return last.getValue();
    }

    /** The limit that has left the last answers of the oblivious scheduler as enclosures, if one has. */
    public @Nullable Throwable takeStop() {
        return oblivious == null ? null : oblivious.takeStop();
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
