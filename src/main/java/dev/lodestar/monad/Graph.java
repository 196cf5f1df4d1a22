package dev.lodestar.monad;

import dev.lodestar.coupling.Side;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Components;
import dev.lodestar.mdp.Ending;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Solver;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;

/** A computation, unfolded. */
final class Graph {
    final Mdp mdp;

    /** The value of each terminal state; no two are equal. */
    final Int2ObjectMap<Object> results;

    private final boolean isAcyclic;

    Graph(Mdp mdp, Int2ObjectMap<Object> results, Budget budget) {
        this.mdp = mdp;
        this.results = results;
        this.isAcyclic = new Components(mdp, budget).isAcyclic();
    }

    Side side(Budget budget) {
        Solver solver = new Solver(mdp, budget);
        if (solver.ending() == Ending.NEVER) {
            throw new IllegalStateException("no resolution of this computation ends with probability 1");
        }
        return new Side(solver);
    }

    void requireAcyclic(String operation) {
        if (!isAcyclic) {
            throw new IllegalStateException(operation + " needs a computation without cycles, since the members of"
                    + " one with a cycle have infinitely many indices; `refines` and the extrema take both kinds");
        }
    }
}
