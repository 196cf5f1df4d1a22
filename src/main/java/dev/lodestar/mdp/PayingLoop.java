package dev.lodestar.mdp;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Why a cost has no bound: a way into an end component, a round in it that pays, and a way from there to the end. A
 * scheduler that goes round as often as it likes, and then leaves, counts. The edges are those of {@link Solver#process}.
 */
public final class PayingLoop {
    private final Mdp mdp;
    private final Budget budget;
    private final BitSet recurrent = new BitSet();

    /** By state, a recurrent choice that has a cost. */
    private final Int2IntOpenHashMap paying = new Int2IntOpenHashMap();

    private final List<Edge> wayIn;
    private final int entry;

    /** The greatest cost must be infinite. */
    public PayingLoop(Solver solver, Budget budget) {
        this.mdp = solver.process();
        this.budget = budget;
        solver.components()
                .backwards(
                        new Components.Visitor() {
                            @Override
                            public void acyclic(int state) {}

                            @Override
                            public void cyclic(Component component) {
                                new Escapes(component)
                                        .recurrent(choice -> true, budget).stream()
                                                .forEach(choice -> note(component, choice));
                            }
                        },
                        budget);
        this.wayIn = new Paths(mdp, 0, (state, choice) -> true, paying::containsKey, budget).toLast();
        this.entry = wayIn.isEmpty() ? 0 : wayIn.get(wayIn.size() - 1).target(mdp);
    }

    private void note(Component component, int choice) {
        int place = component.placeIn(mdp, choice);
        recurrent.set(place);
        if (!component.lotteries[choice].cost().isZero()) {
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
        round.addAll(new Paths(
                        mdp,
                        first.target(mdp),
                        (state, choice) -> recurrent.get(choice),
                        state -> state == entry,
                        budget)
                .toLast());
        return round;
    }

    public List<Edge> wayOut() {
        return new Paths(mdp, entry, (state, choice) -> true, mdp::isTerminal, budget).toLast();
    }
}
