package dev.lodestar.mdp.exact;

import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Distribution;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.graph.Component;
import dev.lodestar.mdp.graph.SccDecomposition;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** How often a run visits each state, on average, when it takes one fixed choice in each. */
public final class ExpectedVisits {
    private final IntArrayList states = new IntArrayList();
    private final Mdp chain;
    private final Rational[] visits;

    private ExpectedVisits(Mdp mdp, int start, IntUnaryOperator policy) {
        Int2IntOpenHashMap numbers = new Int2IntOpenHashMap();
        numbers.put(start, 0);
        states.add(start);
        Mdp.Builder rows = new Mdp.Builder();
        for (int index = 0; index < states.size(); index++) {
            if (!mdp.isTerminal(states.getInt(index))) {
                int choice = policy.applyAsInt(states.getInt(index));
                rows.word(mdp.word(choice));
                for (int place = choice + 1, end = mdp.next(choice); place < end; place++) {
                    if (!numbers.containsKey(mdp.word(place))) {
                        numbers.put(mdp.word(place), states.size());
                        states.add(mdp.word(place));
                    }
                    rows.word(numbers.get(mdp.word(place)));
                }
            }
            rows.endState();
        }
        chain = rows.buildLike(mdp);
        visits = new Rational[states.size()];
        Arrays.fill(visits, Rational.ZERO);
        visits[0] = Rational.ONE;
    }

    /** For a terminal state, that is the probability of ending there. The policy must end the run almost surely. */
    public static Int2ObjectMap<Rational> of(Mdp mdp, int start, IntUnaryOperator policy, Budget budget) {
        ExpectedVisits occupation = new ExpectedVisits(mdp, start, policy);
        occupation.flow(budget);
        Int2ObjectMap<Rational> visits = new Int2ObjectLinkedOpenHashMap<>(occupation.visits.length);
        for (int index = 0; index < occupation.visits.length; index++) {
            visits.put(occupation.states.getInt(index), occupation.visits[index]);
        }
        return visits;
    }

    private void flow(Budget budget) {
        SccDecomposition.Visitor visitor = new SccDecomposition.Visitor() {
            @Override
            public void acyclic(int state) {
                if (!chain.isTerminal(state)) {
                    int choice = chain.first(state);
                    Distribution distribution = chain.distribution(choice);
                    for (int branch = 0; branch < distribution.size(); branch++) {
                        pass(state, distribution.probability(branch), chain.target(choice, branch));
                    }
                }
            }

            @Override
            public void cyclic(Component component) {
                circulate(component, budget);
            }
        };
        new SccDecomposition(chain, budget).forwards(visitor, budget);
    }

    /** In a chain, each state's choice has the state's own number. */
    private void circulate(Component component, Budget budget) {
        Rational[] arriving = new Rational[component.size()];
        Arrays.setAll(arriving, index -> visits[component.states[index]]);
        int[] only = Arrays.copyOf(component.firstChoice, component.size());
        Rational[] total = LinearSystem.of(component, only).transposed().solve(arriving, budget);
        for (int index = 0; index < total.length; index++) {
            visits[component.states[index]] = total[index];
            Distribution distribution = component.distributions[index];
            for (int branch = 0; branch < distribution.size(); branch++) {
                int target = component.targets[component.firstBranch[index] + branch];
                if (target < 0) {
                    pass(component.states[index], distribution.probability(branch), ~target);
                }
            }
        }
    }

    private void pass(int from, Rational probability, int to) {
        visits[to] = visits[to].add(visits[from].multiply(probability));
    }
}
