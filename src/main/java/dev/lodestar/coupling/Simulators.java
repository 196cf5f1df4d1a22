package dev.lodestar.coupling;

import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.Solution;
import dev.lodestar.mdp.Solver;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The classes of a {@link Simulation}: sets of model states, by number. */
final class Simulators {
    static final int ALL = 0;

    /** In transitions of the model that the solver goes through. */
    private static final long MAX_WORK = 500_000_000;

    /** A class is empty, which leaves the initial state without a simulator too; or the work is past its limit. */
    static final class NotFound extends RuntimeException {
        NotFound() {
            super(null, null, false, false);
        }
    }

    private final int modelSize;
    private final Budget budget;

    /** The model, where state {@code s} may also stop in the terminal state {@code modelSize + s}. */
    private final Solver stoppable;

    private final List<BitSet> classes = new ArrayList<>();
    private final Map<BitSet, Integer> numbers = new HashMap<>();
    private final Long2IntOpenHashMap meets = new Long2IntOpenHashMap();
    private final Map<SortedMap<Integer, Rational>, Integer> matches = new HashMap<>();
    private int results;
    private long work;

    Simulators(Side model, Budget budget) {
        this.modelSize = model.process().size();
        this.budget = budget;
        this.stoppable = new Solver(model.process().withStops(), budget);
        BitSet all = new BitSet();
        IntStream.range(0, modelSize).filter(model::reaches).forEach(all::set);
        number(all);
    }

    boolean hasStart(int number) {
        return classes.get(number).get(0);
    }

    int couplings() {
        return results + matches.size();
    }

    /** The states that can end in one of these almost surely. */
    int ofResult(int[] partners) {
        int[][] stops = {stops(Arrays.stream(partners))};
        Solution reach = new Offer(stoppable, stops, new Rational[] {Rational.ONE}, Rational.ZERO).solution;
        results++;
        spend(1, 0);
        return where(start -> reach.value(start).equals(Rational.ONE));
    }

    /** The states that can give each class of the mixture its mass. */
    int ofMixture(SortedMap<Integer, Rational> mixture) {
        return mixture.size() == 1 ? mixture.firstKey() : matches.computeIfAbsent(mixture, this::match);
    }

    int meet(int first, int second) {
        if (first == second || first == ALL || second == ALL) {
            return Math.max(first, second);
        }
        return meets.computeIfAbsent((long) first << 32 | second, key -> {
            BitSet both = (BitSet) classes.get(first).clone();
            both.and(classes.get(second));
            return number(both);
        });
    }

    private int match(SortedMap<Integer, Rational> mixture) {
        int[][] stops = mixture.keySet().stream()
                .map(each -> stops(classes.get(each).stream()))
                .toArray(int[][]::new);
        Demand demand = new Demand(mixture.values().toArray(new Rational[0]), stops);
        Cover cover = new Cover(stoppable, demand, budget);
        return where(start -> {
            int before = cover.solves();
            Proof.Joint joint = cover.from(start) instanceof Proof.Joint found ? found : null;
            spend(
                    cover.solves() - before,
                    joint == null
                            ? 0
                            : Checker.validated(joint, demand, stoppable.process(), start)
                                    .flow()
                                    .size());
            return joint != null;
        });
    }

    private int[] stops(IntStream states) {
        return states.map(state -> modelSize + state).toArray();
    }

    private int where(IntPredicate simulates) {
        BitSet states = new BitSet();
        classes.get(ALL).stream().filter(simulates).forEach(states::set);
        return number(states);
    }

    private int number(BitSet states) {
        if (states.isEmpty()) {
            throw new NotFound();
        }
        return numbers.computeIfAbsent(states, fresh -> {
            classes.add(fresh);
            return classes.size() - 1;
        });
    }

    /** A step of a flow takes about as long as the solver does for a hundred transitions. */
    private void spend(int solves, int flow) {
        work += solves * stoppable.process().transitions() + 100L * flow;
        if (work > MAX_WORK) {
            throw new NotFound();
        }
    }
}
