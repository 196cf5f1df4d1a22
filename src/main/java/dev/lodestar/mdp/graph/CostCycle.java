package dev.lodestar.mdp.graph;

import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Edge;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Solver;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Why a cost has no bound: a way into an end component, a round in it that pays, and a way from there to the end. A
 * scheduler that goes round as often as it likes, and then leaves, counts. The edges are those of {@link Solver#process}.
 */
public final class CostCycle {
    private final Mdp mdp;
    private final Budget budget;
    private final BitSet recurrent = new BitSet();

    /** By state, a recurrent choice that has a cost. */
    private final Int2IntOpenHashMap paying = new Int2IntOpenHashMap();

    private final List<Edge> wayIn;
    private final int entry;

    /** The greatest cost must be infinite. */
    public CostCycle(Solver solver, Budget budget) {
        this.mdp = solver.process();
        this.budget = budget;
        solver.components()
                .backwards(
                        new SccDecomposition.Visitor() {
                            @Override
                            public void acyclic(int state) {}

                            @Override
                            public void cyclic(Component component) {
                                new EndComponents(component)
                                        .recurrent(choice -> true, budget).stream()
                                                .forEach(choice -> note(component, choice));
                            }
                        },
                        budget);
        this.wayIn = new LikeliestPaths(mdp, 0, (state, choice) -> true, paying::containsKey, budget).toLast();
        this.entry = wayIn.isEmpty() ? 0 : wayIn.get(wayIn.size() - 1).target(mdp);
    }

    private void note(Component component, int choice) {
        int place = component.placeIn(mdp, choice);
        recurrent.set(place);
        if (!component.distributions[choice].cost().isZero()) {
            paying.put(component.states[component.owner[choice]], place);
        }
    }

    public List<Edge> wayIn() {
        return wayIn;
    }

    /** It starts with this branch of the paying choice. */
    public List<Edge> round(int branch) {
        Edge first = new Edge(entry, paying.get(entry), branch);
        List<Edge> round = new ArrayList<>(List.of(first));
        round.addAll(new LikeliestPaths(
                        mdp,
                        first.target(mdp),
                        (state, choice) -> recurrent.get(choice),
                        state -> state == entry,
                        budget)
                .toLast());
        return round;
    }

    public List<Edge> wayOut() {
        return new LikeliestPaths(mdp, entry, (state, choice) -> true, mdp::isTerminal, budget).toLast();
    }
}
