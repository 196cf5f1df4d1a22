package dev.lodestar.mdp.oblivious;

import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Distribution;
import dev.lodestar.mdp.DistributionTable;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Rational;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Builds the process whose states are beliefs: distributions of states, given the actions so far. A sequence of turns has
 * the same value in it as in the original. But an adaptive scheduler of it sees only the actions, and not the coins that
 * threads have yet to act on, so its extremes are much nearer to the oblivious ones, and often equal.
 */
final class BeliefSystem {
    /** There can be exponentially many beliefs. Their sizes may sum to so many times the states, up to a limit. */
    private static final long ENTRIES_PER_STATE = 300;

    private static final long MOST_ENTRIES = 20_000_000;

    /** What is seen of a turn that is lost. An action is positive, and the complement of a terminal state is negative. */
    private static final int LOST = 0;

    private final TurnSystem system;
    private final Mdp mdp;
    private final Object2IntOpenHashMap<Masses> numbers = new Object2IntOpenHashMap<>();
    private final List<Masses> beliefs = new ArrayList<>();
    private final Map<Rational, Rational> shared = new HashMap<>();
    private final DistributionTable table = new DistributionTable();
    private final Mdp.Builder rows = new Mdp.Builder();
    private long entries;

    private BeliefSystem(TurnSystem system) {
        this.system = system;
        this.mdp = system.mdp;
    }

    /** The system must have no cycle. It is given back if it has too many beliefs. */
    static TurnSystem of(TurnSystem system, Budget budget) {
        return new BeliefSystem(system).build(budget);
    }

    private TurnSystem build(Budget budget) {
        long room = Math.min(MOST_ENTRIES, ENTRIES_PER_STATE * mdp.size());
        IntArrayList terminals = new IntArrayList();
        number(Masses.certain(0));
        for (int index = 0; index < beliefs.size(); index++) {
            budget.check();
            if (entries > room) {
                return system;
            }
            terminals.add(beliefs.get(index).states[0]);
            for (int thread = TurnSystem.NOBODY; thread < system.threads; thread++) {
                addTurn(beliefs.get(index), thread);
            }
            rows.endState();
        }
        return system.derived(rows.build(table), terminals, budget);
    }

    private void addTurn(Masses belief, int thread) {
        if (system.isLost(belief, thread)) {
            return;
        }
        Int2ObjectMap<Masses.Sum> parts = new Int2ObjectLinkedOpenHashMap<>(4);
        Rational cost = Rational.ZERO;
        int action = 0;
        for (int index = 0; index < belief.size(); index++) {
            Rational mass = belief.masses[index];
            int choice = system.turn(belief.states[index], thread);
            if (choice < 0) {
                parts.computeIfAbsent(LOST, seen -> new Masses.Sum()).add(belief.states[index], mass);
                continue;
            }
            Distribution distribution = mdp.distribution(choice);
            action = distribution.action();
            cost = cost.add(mass.multiply(distribution.cost()));
            for (int branch = 0; branch < distribution.size(); branch++) {
                int target = mdp.target(choice, branch);
                parts.computeIfAbsent(mdp.isTerminal(target) ? ~target : action, seen -> new Masses.Sum())
                        .add(target, mass.multiply(distribution.probability(branch)));
            }
        }
        List<Rational> probabilities = new ArrayList<>();
        IntArrayList targets = new IntArrayList();
        for (Masses.Sum sum : parts.values()) {
            Masses part = sum.build();
            Rational total = Arrays.stream(part.masses).reduce(Rational.ZERO, Rational::add);
            probabilities.add(total);
            targets.add(number(part.map(mass -> mass.divide(total))));
        }
        rows.choice(table.of(probabilities, cost, action), targets.toIntArray());
    }

    private int number(Masses belief) {
        int number = numbers.getOrDefault(belief, beliefs.size());
        if (number == beliefs.size()) {
            Masses compact = belief.map(mass -> shared.computeIfAbsent(mass, same -> same));
            numbers.put(compact, number);
            beliefs.add(compact);
            entries += belief.size();
        }
        return number;
    }
}
