package dev.lodestar.monad;

import dev.lodestar.coupling.Side;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Ending;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Solver;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import org.jspecify.annotations.Nullable;

/** A computation, unfolded. */
final class Graph {
    final Mdp mdp;

    /** The value of each terminal state; no two are equal. */
    final Int2ObjectMap<Object> results;

    /** Null if no resolution counts. */
    private final @Nullable Side side;

    Graph(Mdp mdp, Int2ObjectMap<Object> results) {
        this.mdp = mdp;
        this.results = results;
        Solver solver = new Solver(mdp, Budget.unlimited());
        this.side = solver.ending() == Ending.NEVER ? null : new Side(solver);
    }

    Side side() {
        if (side == null) {
            throw new IllegalStateException("no resolution of this computation ends with probability 1");
        }
        return side;
    }

    void requireAcyclic(String operation) {
        if (side == null
                || side.solver().ending() != Ending.ALWAYS
                || !side.solver().components().isAcyclic()) {
            throw new IllegalStateException(operation + " needs a computation without cycles, since the members of"
                    + " one with a cycle have infinitely many indices; `refines` and the extrema take both kinds");
        }
    }
}
