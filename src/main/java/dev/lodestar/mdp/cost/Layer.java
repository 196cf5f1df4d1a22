package dev.lodestar.mdp.cost;

import static java.util.Objects.requireNonNull;

import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Costs;
import dev.lodestar.mdp.Distribution;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.graph.SccDecomposition;
import dev.lodestar.mdp.solver.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * What a run can do until it next pays. It is the process of the counting schedulers, in which each branch that pays leads to
 * an exit: a new terminal state, which stands for that branch's amount and target. The exits come last, by amount.
 */
final class Layer {
    final Solver solver;
    final Mdp mdp;
    final SccDecomposition components;

    /** In ascending order. */
    final List<Rational> amounts;

    /** For each amount, the target of each of its exits. */
    final List<int[]> targets = new ArrayList<>();

    /** A branch pays the weighted sum of its charges. No weight may be negative. */
    Layer(Solver solver, Costs weights, Budget budget) {
        this.solver = solver;
        Mdp process = solver.process();
        Map<Costs, Rational> paid = new HashMap<>();
        SortedMap<Rational, BitSet> reached = new TreeMap<>();
        for (int state = 0; state < process.size(); state++) {
            for (int choice = process.first(state); choice < process.end(state); choice = process.next(choice)) {
                Distribution distribution = process.distribution(choice);
                for (int branch = 0; branch < distribution.size(); branch++) {
                    Rational amount =
                            paid.computeIfAbsent(distribution.charge(branch), charge -> charge.weighted(weights));
                    if (!amount.isZero()) {
                        reached.computeIfAbsent(amount, key -> new BitSet()).set(process.target(choice, branch));
                    }
                }
            }
        }
        this.amounts = List.copyOf(reached.keySet());
        int[] firstExit = new int[amounts.size() + 1];
        firstExit[0] = process.size();
        for (BitSet states : reached.values()) {
            targets.add(states.stream().toArray());
            firstExit[targets.size()] = firstExit[targets.size() - 1] + states.cardinality();
        }
        Mdp.Builder rows = new Mdp.Builder();
        for (int state = 0; state < process.size(); state++) {
            for (int choice = process.first(state); choice < process.end(state); choice = process.next(choice)) {
                Distribution distribution = process.distribution(choice);
                // A free spin changes nothing, and would make its state a cyclic component in every layer.
                if (distribution.size() == 1
                        && process.target(choice, 0) == state
                        && distribution.charge(0).weighted(weights).isZero()) {
                    continue;
                }
                rows.word(process.word(choice));
                for (int branch = 0; branch < distribution.size(); branch++) {
                    int target = process.target(choice, branch);
                    int index =
                            Collections.binarySearch(amounts, requireNonNull(paid.get(distribution.charge(branch))));
                    rows.word(index < 0 ? target : firstExit[index] + Arrays.binarySearch(targets.get(index), target));
                }
            }
            rows.endState();
        }
        while (rows.size() < firstExit[amounts.size()]) {
            rows.endState();
        }
        this.mdp = rows.buildLike(process);
        this.components = new SccDecomposition(mdp, budget);
    }

    /** The sums of amounts, in ascending order from 0. There may be no end to them. */
    Iterator<Rational> sums() {
        NavigableSet<Rational> next = new TreeSet<>(Set.of(Rational.ZERO));
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return !next.isEmpty();
            }

            @Override
            public Rational next() {
                Rational sum = requireNonNull(next.pollFirst());
                amounts.forEach(amount -> next.add(sum.add(amount)));
                return sum;
            }
        };
    }
}
