package dev.lodestar.monad;

import dev.lodestar.Termination;
import dev.lodestar.coupling.ResultDistributions;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.graph.SccDecomposition;
import dev.lodestar.mdp.solver.Solver;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;

/** A computation, unfolded. */
final class UnfoldedComputation {
    final Mdp mdp;

    /** The value of each terminal state; no two are equal. */
    final Int2ObjectMap<Object> results;

    /** Its budget is that of the question that unfolded it. */
    private final Solver solver;

    UnfoldedComputation(Mdp mdp, Int2ObjectMap<Object> results, Budget budget) {
        this.mdp = mdp;
        this.results = results;
        this.solver = new Solver(mdp, budget);
    }

    ResultDistributions side(Budget budget) {
        if (solver.ending() == Termination.NEVER) {
            throw new IllegalStateException("no resolution of this computation ends with probability 1");
        }
        return new ResultDistributions(solver.within(budget));
    }

    SccDecomposition components() {
        return solver.components();
    }

    void requireAcyclic(String operation) {
        if (solver.ending() != Termination.ALWAYS || !components().isAcyclic()) {
            throw new IllegalStateException(operation + " needs a computation without cycles, since the members of"
                    + " one with a cycle have infinitely many indices; `refines` and the extrema take both kinds");
        }
    }
}
