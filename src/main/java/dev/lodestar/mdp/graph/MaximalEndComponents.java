package dev.lodestar.mdp.graph;

import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Edge;
import dev.lodestar.mdp.Mdp;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The choices of a process that lie in an end component, so that a scheduler can take them again and again for ever. */
public final class MaximalEndComponents {
    private final Mdp mdp;
    private final Budget budget;
    private final BitSet choices = new BitSet();
    private final BitSet states = new BitSet();

    public MaximalEndComponents(Mdp mdp, Budget budget) {
        this(mdp, new SccDecomposition(mdp, budget), state -> true, budget);
    }

    /** Those within the states that pass the test. */
    public MaximalEndComponents(Mdp mdp, SccDecomposition components, IntPredicate within, Budget budget) {
        this.mdp = mdp;
        this.budget = budget;
        components.backwards(
                new SccDecomposition.Visitor() {
                    @Override
                    public void acyclic(int state) {}

                    @Override
                    public void cyclic(Component component) {
                        new EndComponents(component)
                                        .recurrent(
                                                choice -> within.test(component.states[component.owner[choice]]),
                                                budget)
                                        .stream()
                                        .forEach(choice -> {
                                            choices.set(component.placeIn(mdp, choice));
                                            states.set(component.states[component.owner[choice]]);
                                        });
                    }
                },
                budget);
    }

    public boolean hasChoice(int choice) {
        return choices.get(choice);
    }

    public boolean hasState(int state) {
        return states.get(state);
    }

    /** In ascending order. */
    public IntStream states() {
        return states.stream();
    }

    /** The first choice of the state that stays in its end component and passes the test, or -1. */
    public int choice(int state, IntPredicate test) {
        for (int choice = mdp.first(state); choice < mdp.end(state); choice = mdp.next(choice)) {
            if (choices.get(choice) && test.test(choice)) {
                return choice;
            }
        }
        return -1;
    }

    /** The same for a choice that has a cost. */
    public int payingChoice(int state) {
        return choice(state, choice -> !mdp.distribution(choice).cost().isZero());
    }

    /** The states of the end component that has this one. */
    public List<Integer> around(int state) {
        return new LikeliestPaths(mdp, state, (at, choice) -> choices.get(choice), at -> false, budget).states();
    }

    /** The likeliest path between two states of one end component that stays in it. */
    public List<Edge> path(int from, int to) {
        return new LikeliestPaths(mdp, from, (at, choice) -> choices.get(choice), at -> at == to, budget).toLast();
    }

    /** A path from one of its states back to that state. */
    public List<Edge> round(int state) {
        return round(new Edge(state, choice(state, choice -> true), 0));
    }

    /** The same, starting with an edge of one of its choices. */
    public List<Edge> round(Edge first) {
        List<Edge> round = new ArrayList<>(List.of(first));
        round.addAll(path(first.target(mdp), first.state()));
        return round;
    }
}
