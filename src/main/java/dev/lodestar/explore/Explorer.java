package dev.lodestar.explore;

import static java.util.Objects.requireNonNull;

import dev.lodestar.machine.Fault;
import dev.lodestar.machine.Instance;
import dev.lodestar.machine.Purpose;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.LimitReached;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Explores one instance of a program. */
public final class Explorer {
    private final Instance instance;

    private final Strategy strategy;
    private final @Nullable Obstacles obstacles;
    private final Search.Crew crew;
    private final Budget budget;

    /** An audit fills the obstacles; a reduced search that is given them fuses all other accesses. */
    public Explorer(Instance instance, Strategy strategy, @Nullable Obstacles obstacles, int jobs, Budget budget) {
        this(instance, strategy, obstacles, Search.Crew.of(jobs), budget);
    }

    Explorer(Instance instance, Strategy strategy, @Nullable Obstacles obstacles, Search.Crew crew, Budget budget) {
        this.instance = instance;

        this.strategy = strategy;
        this.obstacles = obstacles;
        this.crew = crew;
        this.budget = budget;
    }

    /** The whole model; or, if a limit is reached after a fault has been found, the part that leads to the fault. */
    public Model explore() {
        return search(false, budget);
    }

    /** The model up to its first fault, or the whole if it has none. */
    public Model exploreToFault() {
        return search(true, budget);
    }

    /** A search that the caller drives, for a model that is too large to explore whole. */
    public Likeliest likeliest() {
        return new Likeliest(expander(new Interner(strategy, obstacles), budget), instance.start(), budget);
    }

    /** A run that faults, given this explorer's model with a fault. It is a shortest one unless that is too dear. */
    public Crash crash(Model model) {
        return crash(
                Crash.offsetsToFault(model),
                model.effort().largestState(),
                model.mdp().size());
    }

    /** The same, given a shortest path to the fault as offsets in rows. The search for a better run may have so many states. */
    public Crash crash(int[] offsets, int largestState, long affordable) {
        // Large states leave room for fewer of them.
        long states = Math.max(affordable, 500_000 / (1 + largestState / 32));
        Crash crash = Crash.along(offsets, start(), strategy == Strategy.PLAIN);
        if (strategy != Strategy.PLAIN) {
            crash = retraced(instance, Strategy.PLAIN, states).orElse(crash);
        }
        if (crash.fault().kind() != Fault.Kind.PROTOCOL) {
            return crash;
        }
        Instance tracing = instance.compiledFor(Purpose.TRACE);
        return retraced(tracing, crash.isShortest() ? Strategy.PLAIN : strategy, states)
                .orElse(crash);
    }

    /** Empty if that takes too many states. The model's own run is a real one too, and only longer or less telling. */
    private Optional<Crash> retraced(Instance again, Strategy how, long states) {
        Explorer explorer = new Explorer(again, how, null, crew, budget);
        try {
            Model prefix = explorer.search(true, budget.share(states));
            return Optional.of(Crash.along(Crash.offsetsToFault(prefix), explorer.start(), how == Strategy.PLAIN));
        } catch (LimitReached | OutOfMemoryError e) {
            return Optional.empty();
        }
    }

    /** The model's initial state. Following it needs no budget, since it repeats only steps that were taken before. */
    public Position start() {
        Expander expander = expander(new Interner(strategy, obstacles), Budget.unlimited());
        State initial = expander.initial(instance.start());
        initial.history = History.START;
        return new Position(expander, initial);
    }

    private Expander expander(Interner interner, Budget allowed) {
        boolean isSymmetric = strategy == Strategy.SYMMETRIC;
        return switch (instance.purpose()) {
            case MODEL, TRACE -> new ModelExpander(interner, instance.staticCells(), strategy, allowed);
            case RACES, ENTANGLEMENT -> new WatchPatrol(interner, instance.staticCells(), isSymmetric, allowed);
            case MOVERS, CONTRACTS ->
                new AuditPatrol(interner, instance, isSymmetric, requireNonNull(obstacles), allowed);
        };
    }

    private Model search(boolean stopsAtFault, Budget allowed) {
        Interner interner = new Interner(strategy, obstacles);
        Supplier<Expander> expanders = () -> expander(interner, allowed);
        Store store = new Store(expanders.get().initial(instance.start()));
        long[] savings = new long[Reduction.values().length];
        boolean isComplete = false;
        try {
            savings = new Search(store, interner, expanders, crew, stopsAtFault, allowed).run();
            isComplete = !stopsAtFault;
        } catch (LimitReached | OutOfMemoryError e) {
            if (store.fault < 0) {
                throw e;
            }
        }
        Model.Effort effort = new Model.Effort(store.dropStates(), interner.mostCells(), savings);
        return new Model(store.rows.build(interner.lotteries), store.results, store.fault, isComplete, effort);
    }
}
