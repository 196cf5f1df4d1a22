package dev.lodestar.coupling;

import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.solver.Solver;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.IntStream;

/** The classes of a {@link Simulation}: sets of model states, by number. */
final class SimulationClasses {
    static final int ALL = 0;

    /** A class is empty, which leaves the initial state without a simulator too. */
    static final class NotFound extends RuntimeException {
        NotFound() {
            super(null, null, false, false);
        }
    }

    private final Mdp model;
    private final AlmostSureReach reach;
    private final WorkBudget work;
    private final List<BitSet> classes = new ArrayList<>();
    private final Map<BitSet, Integer> numbers = new HashMap<>();
    private final Long2IntOpenHashMap meets = new Long2IntOpenHashMap();
    private final Map<SortedMap<Integer, Rational>, Integer> matches = new HashMap<>();
    private final Map<Integer, Integer> results = new HashMap<>();

    SimulationClasses(ResultDistributions model, WorkBudget work) {
        this.model = model.process();
        this.reach = new AlmostSureReach(model, work);
        this.work = work;
        BitSet all = new BitSet();
        IntStream.range(0, model.process().size()).filter(model::reaches).forEach(all::set);
        number(all);
    }

    boolean hasStart(int number) {
        return classes.get(number).get(0);
    }

    int couplings() {
        return results.size() + matches.size();
    }

    /** The states that can end almost surely in one of the partners of a result of the program. */
    int ofResult(int result, int[] partners) {
        return results.computeIfAbsent(result, key -> {
            BitSet goal = new BitSet();
            Arrays.stream(partners).forEach(goal::set);
            return number(reach.of(goal));
        });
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

    /** Only a state that can get to the classes almost surely can match them, so the linear programs see no other. */
    private int match(SortedMap<Integer, Rational> mixture) {
        BitSet goal = new BitSet();
        mixture.keySet().forEach(each -> goal.or(classes.get(each)));
        BitSet candidates = reach.of(goal);
        int[] states = candidates.stream().toArray();
        int[][] stops = mixture.keySet().stream()
                .map(each -> classes.get(each).stream()
                        .map(state -> states.length + Arrays.binarySearch(states, state))
                        .toArray())
                .toArray(int[][]::new);
        Demand demand = new Demand(mixture.values().toArray(new Rational[0]), stops);
        Mdp part = model.part(candidates, goal);
        CouplingLinearProgram cover = new CouplingLinearProgram(new Solver(part, work.budget), demand, work);
        BitSet simulators = new BitSet();
        for (int start = 0; start < states.length; start++) {
            if (cover.from(start) instanceof Proof.Joint joint) {
                ProofChecker.validated(joint, demand, part, start);
                simulators.set(states[start]);
            }
        }
        return number(simulators);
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
}
