package dev.lodestar.explore;

import dev.lodestar.machine.Instance;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.LimitReached;
import java.util.function.Supplier;

/** Explores one instance of a program. */
public final class Explorer {
    private final Instance instance;
    private final Instance.Start start;
    private final Strategy strategy;
    private final Search.Crew crew;
    private final Budget budget;

    public Explorer(Instance instance, Strategy strategy, int jobs, Budget budget) {
        this(instance, strategy, Search.Crew.of(jobs), budget);
    }

    Explorer(Instance instance, Strategy strategy, Search.Crew crew, Budget budget) {
        this.instance = instance;
        this.start = instance.start();
        this.strategy = strategy;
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

    /** A run that faults, given this explorer's model with a fault. It is a shortest one unless that is too dear. */
    public Crash crash(Model model) {
        if (strategy != Strategy.PLAIN) {
            Explorer plain = new Explorer(instance, Strategy.PLAIN, crew, budget);
            try {
                // Large states leave room for fewer of them.
                long states = 500_000 / (1 + model.effort().largestState() / 32);
                Model prefix = plain.search(
                        true, budget.share(Math.max(states, model.mdp().size())));
                return plain.crash(prefix);
            } catch (LimitReached | OutOfMemoryError e) {
                // The reduced model's run is a real one too, and only longer.
            }
        }
        return Crash.in(model, start(), strategy == Strategy.PLAIN);
    }

    /** The model's initial state. Following it needs no budget, since it repeats only steps that were taken before. */
    public Position start() {
        Expander expander = new Expander(new Interner(strategy), instance.staticCells(), strategy, Budget.unlimited());
        State initial = expander.initial(start);
        initial.history = History.START;
        return new Position(expander, initial);
    }

    private Model search(boolean stopsAtFault, Budget allowed) {
        Interner interner = new Interner(strategy);
        Supplier<Expander> expanders = () -> new Expander(interner, instance.staticCells(), strategy, allowed);
        Store store = new Store(expanders.get().initial(start));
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
