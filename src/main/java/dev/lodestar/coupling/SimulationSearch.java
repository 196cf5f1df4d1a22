package dev.lodestar.coupling;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Looks for a {@link Simulation} in several ways, from the cheapest to the one that proves most. */
final class SimulationSearch {
    private static final int WIDE_MIXTURE = 16;

    private final Deque<Supplier<Simulation>> untried;
    private @Nullable Simulation current;

    SimulationSearch(ResultDistributions program, ResultDistributions model, int[][] partners, WorkBudget work) {
        this.untried = new ArrayDeque<>(List.of(
                () -> new Simulation(program, model, partners, 1, work),
                () -> new Simulation(program, model, partners, WIDE_MIXTURE, work),
                () -> new Simulation(program, DeferredTosses.first(model, work), partners, 1, work),
                () -> new Simulation(program, DeferredTosses.first(model, work), partners, WIDE_MIXTURE, work),
                () -> new Simulation(program, DeferredTosses.all(model, work), partners, WIDE_MIXTURE, work)));
    }

    /** Null if all have failed. After {@link WorkBudget.Exhausted}, a later call goes on. */
    RefinementSolver.@Nullable Simulated find() {
        while (current != null || !untried.isEmpty()) {
            if (current == null) {
                current = untried.remove().get();
            }
            int couplings = current.find();
            if (couplings >= 0) {
                return new RefinementSolver.Simulated(couplings);
            }
            current = null;
        }
        return null;
    }
}
