package dev.lodestar.analysis;

import dev.lodestar.Termination;
import dev.lodestar.explore.Engine;
import dev.lodestar.explore.Explorer;
import dev.lodestar.explore.Strategy;
import dev.lodestar.explore.UnfinishedSearch;
import dev.lodestar.explore.store.NonMovers;
import dev.lodestar.lode.Annotations;
import dev.lodestar.lode.compile.Instance;
import dev.lodestar.lode.types.Typing;
import dev.lodestar.logic.movers.ReducibilityCheck;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.query.QueryProcess;
import dev.lodestar.schedule.Schedulers;
import org.jspecify.annotations.Nullable;

/** Finds the model of one instance, with the help of the program's type or of an audit of its movers where it has one. */
public final class ModelSearch {
    /** Where nobody has asked for a type, looking for one must not hold up the search. */
    private static final long PASSING_TYPING_WORK = 1_000_000;

    /** The same goes for an audit, which visits every interleaving. */
    private static final long PASSING_AUDIT_STATES = 500_000;

    private final Subject subject;
    private final Instance instance;
    private final Schedulers schedulers;
    private final Engine engine;
    private boolean isAudited;
    private @Nullable NonMovers nonMovers;
    private boolean isSequential;
    private @Nullable Explorer lastExplorer;
    private @Nullable QueryProcess process;
    private @Nullable QueryProcess interleaved;

    public ModelSearch(Subject subject, Schedulers schedulers, Engine engine) {
        this.subject = subject;
        this.instance = subject.definitions();
        this.schedulers = schedulers;
        this.engine = engine;
    }

    /** It searches only once. */
    public QueryProcess process() {
        if (process == null) {
            QueryProcess found = mayTakeOneOrder() ? oneOrder() : null;
            process = found == null ? allOrders() : found;
        }
        return process;
    }

    /** One order of the threads may end in a fault, and so hide a thread that never ends. */
    QueryProcess withAllSchedulers() {
        if (process().model().canFault() && isSequential && interleaved == null) {
            interleaved = allOrders();
        }
        QueryProcess all = interleaved == null ? process() : interleaved;
        all.explorer().requireWhole();
        return all;
    }

    private QueryProcess allOrders() {
        NonMovers known = nonMovers();
        engine.budget().enter("exploring");
        QueryProcess found = explore(schedulers.search(subject.program(), engine.strategy(), known, engine));
        if (!found.model().canFault()) {
            found.optimiser(); // It may refuse the model.
        }
        return found;
    }

    private QueryProcess explore(Schedulers.Search search) {
        lastExplorer = search.explorer();
        return new QueryProcess(search.explorer().explore(), search.explorer(), search.optimisers(), engine);
    }

    /** Null unless that order ends almost surely: a thread that diverges would hide what the later ones do. */
    private @Nullable QueryProcess oneOrder() {
        engine.budget().enter("exploring");
        return Budget.<@Nullable QueryProcess>attempt(
                () -> {
                    QueryProcess found = explore(schedulers.search(instance, Strategy.SEQUENTIAL, null, engine));
                    isSequential = found.model().isComplete() && found.solver().ending() == Termination.ALWAYS;
                    return isSequential ? found : null;
                },
                reached -> {
                    engine.budget().check(); // With time left, the full search may still find a fault before its limit.
                    return null;
                });
    }

    /** Whether the program's type lets one order of its threads speak for all, provided that order always ends. */
    public boolean mayTakeOneOrder() {
        return fusesFreely()
                && Typing.mayBeParallel(instance.script())
                && typing(PASSING_TYPING_WORK) instanceof Typing.Typed typed
                && typed.isParallel();
    }

    /** The type and the movers are those of the script, so that must be what runs. */
    private boolean fusesFreely() {
        return engine.reduces() && schedulers.fuseSteps() && subject.program().equals(instance);
    }

    public Typing typing(long work) {
        engine.budget().enter("typing");
        return Typing.of(instance.script(), work, engine.budget());
    }

    /** Takes the outcome of an audit of the movers: null if it has found a violation. */
    public void learn(@Nullable NonMovers found) {
        isAudited = true;
        nonMovers = found;
    }

    /** What an audit gives the reductions, if anything. It commutes steps without their guards, so it says nothing of a step that checks one. */
    public @Nullable NonMovers nonMovers() {
        Annotations annotations = Annotations.in(instance.script());
        if (!fusesFreely() || !annotations.hasMovers() || annotations.hasGuards()) {
            return null;
        }
        return isAudited ? nonMovers : new ReducibilityCheck(instance, engine).certify(PASSING_AUDIT_STATES);
    }

    /** Whether the model has one order of the threads, which speaks for all. */
    boolean isSequential() {
        return isSequential;
    }

    /** What remains of the search, if it has met a limit. */
    @Nullable
    UnfinishedSearch unfinished() {
        return lastExplorer == null ? null : lastExplorer.unfinished();
    }

    /** The limit that has left the last answers of the oblivious scheduler as enclosures, if one has. */
    public @Nullable LimitReached takeStop() {
        return process == null ? null : process.takeStop();
    }
}
