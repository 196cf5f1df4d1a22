package dev.lodestar.explore;

import dev.lodestar.machine.Instance;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.LimitReached;
import java.util.function.Supplier;

/** Explores one instance of a program. */
public final class Explorer {
    private final Instance instance;
    private final Instance.Start start;
    private final boolean reduces;
    private final Search.Crew crew;
    private final Budget budget;

    public Explorer(Instance instance, boolean reduces, int jobs, Budget budget) {
        this(instance, reduces, Search.Crew.of(jobs), budget);
    }

    Explorer(Instance instance, boolean reduces, Search.Crew crew, Budget budget) {
        this.instance = instance;
        this.start = instance.start();
        this.reduces = reduces;
        this.crew = crew;
        this.budget = budget;
    }

    /** The whole model; or, if a limit is reached after a fault has been found, the part that leads to the fault. */
    public Model explore() {
        return search(false, budget);
    }

    /** A run that faults, given this explorer's model with a fault. It is a shortest one unless that is too dear. */
    public Crash crash(Model model) {
        if (reduces) {
            Explorer plain = new Explorer(instance, false, crew, budget);
            try {
                Model prefix = plain.search(
                        true, budget.share(Math.max(500_000, model.mdp().size())));
                return plain.crash(prefix);
            } catch (LimitReached | OutOfMemoryError e) {
                // The reduced model's run is a real one too, and only longer.
            }
        }
        return Crash.in(model, start(), !reduces);
    }

    /** The model's initial state. Following it needs no budget, since it repeats only steps that were taken before. */
    public Position start() {
        Expander expander = new Expander(new Interner(), instance.staticCells(), reduces, Budget.unlimited());
        State initial = expander.initial(start);
        initial.history = History.START;
        return new Position(expander, initial);
    }

    private Model search(boolean stopsAtFault, Budget allowed) {
        Interner interner = new Interner();
        Supplier<Expander> expanders = () -> new Expander(interner, instance.staticCells(), reduces, allowed);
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
        Model.Effort effort = new Model.Effort(store.dropStates(), interner.localCount(), savings);
        return new Model(store.rows.build(interner.lotteries), store.results, store.fault, isComplete, effort);
    }
}
