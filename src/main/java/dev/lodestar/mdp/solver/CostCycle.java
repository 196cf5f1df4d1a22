package dev.lodestar.mdp.solver;

import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Edge;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.graph.LikeliestPaths;
import dev.lodestar.mdp.graph.MaximalEndComponents;
import java.util.List;

/**
 * Why a cost has no bound: a way into an end component, a round in it that pays, and a way from there to the end. A
 * scheduler that goes round as often as it likes, and then leaves, counts. The edges are those of {@link Solver#process}.
 */
public final class CostCycle {
    private final Mdp mdp;
    private final Budget budget;
    private final MaximalEndComponents recurrent;
    private final List<Edge> wayIn;
    private final int entry;

    /** The greatest cost must be infinite. */
    public CostCycle(Solver solver, Budget budget) {
        this.mdp = solver.process();
        this.budget = budget;
        this.recurrent = new MaximalEndComponents(mdp, solver.components(), state -> true, budget);
        this.wayIn = new LikeliestPaths(
                        mdp, 0, (state, choice) -> true, state -> recurrent.payingChoice(state) >= 0, budget)
                .toLast();
        this.entry = wayIn.isEmpty() ? 0 : wayIn.get(wayIn.size() - 1).target(mdp);
    }

    public List<Edge> wayIn() {
        return wayIn;
    }

    /** It starts with a branch that pays. */
    public List<Edge> round() {
        int choice = recurrent.payingChoice(entry);
        return recurrent.round(new Edge(entry, choice, mdp.distribution(choice).payingBranch()));
    }

    public List<Edge> wayOut() {
        return new LikeliestPaths(mdp, entry, (state, choice) -> true, mdp::isTerminal, budget).toLast();
    }
}
