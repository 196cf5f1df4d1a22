package dev.lodestar.explore;

import dev.lodestar.Limit;
import dev.lodestar.explore.reduce.Reduction;
import dev.lodestar.explore.store.History;
import dev.lodestar.explore.store.Interner;
import dev.lodestar.explore.store.NonMovers;
import dev.lodestar.explore.store.State;
import dev.lodestar.machine.Executable;
import dev.lodestar.machine.value.Fault;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.LimitReached;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Explores one instance of a program. */
public final class Explorer {
    /** The revision that the last search has run on. */
    private Executable instance;

    private final Strategy strategy;
    private final @Nullable NonMovers nonMovers;
    private final BreadthFirstSearch.Workers workers;
    private final Budget budget;

    private final Expander.Factory expanders;
    private final boolean hasOwnExpander;

    /** The limit that the last search has met after a fault. */
    private @Nullable LimitReached cut;

    private @Nullable UnfinishedSearch unfinished;

    /** For the decision process. A reduced search that is given the non-movers fuses all other accesses. */
    public Explorer(Executable instance, Strategy strategy, @Nullable NonMovers nonMovers, int jobs, Budget budget) {
        this(instance, strategy, nonMovers, null, BreadthFirstSearch.Workers.of(jobs), budget);
    }

    /** For a process that says whose turn each choice is, in the given table. */
    public static Explorer ofFairness(Executable instance, ThreadMoves moves, Engine engine) {
        return new Explorer(
                instance,
                (interner, allowed) ->
                        new FairnessExpander(interner, instance.staticCells(), moves, engine.reduces(), allowed),
                engine.jobs(),
                engine.budget());
    }

    /** For a search with an expander of its own. */
    public Explorer(Executable instance, Expander.Factory expanders, int jobs, Budget budget) {
        this(instance, Strategy.PLAIN, null, expanders, BreadthFirstSearch.Workers.of(jobs), budget);
    }

    Explorer(
            Executable instance,
            Strategy strategy,
            @Nullable NonMovers nonMovers,
            Expander.@Nullable Factory own,
            BreadthFirstSearch.Workers workers,
            Budget budget) {
        this.expanders = own != null
                ? own
                : (interner, allowed) -> new ModelExpander(interner, instance.staticCells(), strategy, allowed);
        this.hasOwnExpander = own != null;
        this.instance = instance;
        this.strategy = strategy;
        this.nonMovers = nonMovers;
        this.workers = workers;
        this.budget = budget;
    }

    /** The whole model; or, if a limit is reached after a fault has been found, the part that leads to the fault. */
    public Model explore() {
        return settled(() -> search(false, budget));
    }

    /** What remains of the last search, if it has failed with a limit. */
    public @Nullable UnfinishedSearch unfinished() {
        return unfinished;
    }

    /** Fails with the limit that has left the model incomplete, if one has. */
    public void requireWhole() {
        if (cut != null) {
            throw cut;
        }
    }

    /** The model up to its first fault, or the whole if it has none. */
    public Model exploreToFault() {
        return settled(() -> search(true, budget));
    }

    /** A search that the caller drives, for a model that is too large to explore whole. */
    public BestFirstSearch likeliest() {
        return new BestFirstSearch(expanders.create(interner(), budget), instance.start(), budget);
    }

    /** A run that faults, given this explorer's model with a fault. It is a shortest one unless that is too dear. */
    public FaultTrace faultTrace(Model model) {
        return faultTrace(
                FaultTrace.offsetsToFault(model),
                model.effort().largestState(),
                model.mdp().size());
    }

    /** The same, given a shortest path to the fault as offsets in rows. The search for a better run may have so many states. */
    public FaultTrace faultTrace(int[] offsets, int largestState, long affordable) {
        if (hasOwnExpander) { // A run of the decision process might be none of its scheduler's.
            return FaultTrace.along(offsets, start(), false);
        }
        // Large states leave room for fewer of them.
        long states = Math.max(affordable, 500_000 / (1 + largestState / 32));
        FaultTrace faultTrace = FaultTrace.along(offsets, start(), strategy == Strategy.PLAIN);
        if (strategy != Strategy.PLAIN) {
            faultTrace = retraced(instance, Strategy.PLAIN, states).orElse(faultTrace);
        }
        if (faultTrace.fault().kind() != Fault.Kind.PROTOCOL) {
            return faultTrace;
        }
        Executable tracing = instance.traced();
        return retraced(tracing, faultTrace.isShortest() ? Strategy.PLAIN : strategy, states)
                .orElse(faultTrace);
    }

    /** Empty if that takes too many states. The model's own run is a real one too, and only longer or less telling. */
    private Optional<FaultTrace> retraced(Executable again, Strategy how, long states) {
        Explorer explorer = new Explorer(again, how, null, null, workers, budget);
        return Budget.attempt(() -> {
            Model prefix = explorer.settled(() -> explorer.search(true, budget.share(states)));
            return FaultTrace.along(FaultTrace.offsetsToFault(prefix), explorer.start(), how == Strategy.PLAIN);
        });
    }

    /** The model's initial state. Following it needs no budget, since it repeats only steps that were taken before. */
    public TracePosition start() {
        Expander expander = expanders.create(interner(), Budget.unlimited());
        State initial = expander.initial(instance.start());
        initial.history = History.START;
        return new TracePosition(expander, initial);
    }

    private Model settled(Supplier<Model> search) {
        return instance.settle(revision -> {
            instance = revision;
            return search.get();
        });
    }

    private Interner interner() {
        return new Interner(strategy == Strategy.REDUCED, nonMovers);
    }

    private Model search(boolean stopsAtFault, Budget allowed) {
        unfinished = null;
        Interner interner = interner();
        Supplier<Expander> newExpander = () -> expanders.create(interner, allowed);
        ModelBuilder store = new ModelBuilder(newExpander.get().initial(instance.start()));
        long[] savings = new long[Reduction.values().length];
        LimitReached limit = Budget.limitOf(
                        () -> new BreadthFirstSearch(store, interner, newExpander, workers, stopsAtFault, allowed)
                                .run(savings))
                .orElse(null);
        if (limit != null && store.fault < 0) {
            unfinished = store.abandon(interner, savings, limit.kind() == Limit.Kind.MEMORY);
            throw limit;
        }
        cut = limit;
        boolean isComplete = limit == null && !stopsAtFault;
        Model.Effort effort = new Model.Effort(store.dropStates(), interner.mostCells(), savings);
        return new Model(store.rows.build(interner.distributions), store.results, store.fault, isComplete, effort);
    }
}
