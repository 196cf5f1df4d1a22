package dev.lodestar.coupling;

import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Component;
import dev.lodestar.mdp.Components;
import dev.lodestar.mdp.Mdp;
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
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The greatest probabilistic simulation of a program by a model. A model state simulates a program state if, for each
 * choice of the program, some run of the model leads to a distribution that is coupled with that choice's by
 * simulation again. Chaining those couplings is the BIND rule, so this is the shape of a Polaris proof.
 *
 * <p>Program states with the same simulators form a class, and each lottery over classes is matched once.
 */
final class Simulation implements Components.Visitor {
    /** In transitions of the model that the solver goes through. */
    static final long MAX_WORK = 1_000_000_000;

    private static final class Abandoned extends RuntimeException {
        Abandoned() {
            super(null, null, false, false);
        }
    }

    private final Side program;
    private final int[][] partners;
    private final int modelSize;
    private final Budget budget;

    /** The model, where state {@code s} may also stop in the terminal state {@code modelSize + s}. */
    private final Solver stoppable;

    private final List<BitSet> classes = new ArrayList<>();
    private final Map<BitSet, Integer> classNumbers = new HashMap<>();
    private final Long2IntOpenHashMap meets = new Long2IntOpenHashMap();
    private final Map<SortedMap<Integer, Rational>, Integer> matches = new HashMap<>();

    /** Class 0 has every state of the model, and is where the fixed point of a cycle starts from. */
    private final int[] classOf;

    private long work;

    private Simulation(Side program, Side model, int[][] partners, Budget budget) {
        this.program = program;
        this.partners = partners;
        this.modelSize = model.process().size();
        this.budget = budget;
        this.stoppable = new Solver(model.process().withStops(), budget);
        this.classOf = new int[program.process().size()];
        BitSet all = new BitSet();
        IntStream.range(0, modelSize).filter(model::reaches).forEach(all::set);
        number(all);
    }

    /** The number of couplings that the simulation consists of, or -1 if there is none within the limit. */
    static int find(Side program, Side model, int[][] partners, Budget budget) {
        Simulation simulation = new Simulation(program, model, partners, budget);
        try {
            program.solver().components().backwards(simulation, budget);
        } catch (Abandoned e) {
            return -1;
        }
        return simulation.classes.get(simulation.classOf[0]).get(0) ? simulation.matches.size() + partners.length : -1;
    }

    @Override
    public void acyclic(int state) {
        if (program.reaches(state)) {
            classOf[state] = program.process().isTerminal(state) ? ofResult(state) : refined(state);
        }
    }

    /** A greatest fixed point is sound here, because a counting scheduler leaves the cycle almost surely. */
    @Override
    public void cyclic(Component component) {
        for (boolean changed = program.reaches(component.state(0)); changed; ) {
            budget.check();
            changed = false;
            for (int index = 0; index < component.size(); index++) {
                int state = component.state(index);
                int before = classOf[state];
                classOf[state] = refined(state);
                changed |= classOf[state] != before;
            }
        }
    }

    /** The model states that can end in a partner of the result almost surely. */
    private int ofResult(int state) {
        int[] stops = stops(Arrays.stream(partners[Arrays.binarySearch(program.results(), state)]));
        Solution reach =
                new Offer(stoppable, new int[][] {stops}, new Rational[] {Rational.ONE}, Rational.ZERO).solution;
        spend(1);
        return numberOf(start -> reach.value(start).equals(Rational.ONE));
    }

    private int refined(int state) {
        Mdp mdp = program.process();
        int current = classOf[state];
        for (int choice = mdp.first(state); choice < mdp.end(state); choice = mdp.next(choice)) {
            SortedMap<Integer, Rational> lottery = new TreeMap<>();
            for (int branch = 0; branch < mdp.lottery(choice).size(); branch++) {
                lottery.merge(
                        classOf[mdp.target(choice, branch)], mdp.lottery(choice).probability(branch), Rational::add);
            }
            current = meet(
                    current, lottery.size() == 1 ? lottery.firstKey() : matches.computeIfAbsent(lottery, this::match));
        }
        return current;
    }

    /** The model states that can give each class of the lottery its mass. */
    private int match(SortedMap<Integer, Rational> lottery) {
        int[][] stops = lottery.keySet().stream()
                .map(each -> stops(classes.get(each).stream()))
                .toArray(int[][]::new);
        Demand demand = new Demand(lottery.values().toArray(new Rational[0]), stops);
        Cover cover = new Cover(stoppable, demand, budget);
        return numberOf(start -> {
            int before = cover.solves();
            Proof proof = cover.from(start);
            spend(cover.solves() - before);
            if (proof instanceof Proof.Joint joint) {
                Checker.validated(joint, demand, stoppable.process(), start);
                work += 100L * joint.flow().size();
            }
            return proof instanceof Proof.Joint;
        });
    }

    private int[] stops(IntStream states) {
        return states.map(state -> modelSize + state).toArray();
    }

    private int meet(int first, int second) {
        if (first == second || first == 0 || second == 0) {
            return Math.max(first, second);
        }
        return meets.computeIfAbsent((long) first << 32 | second, key -> {
            BitSet both = (BitSet) classes.get(first).clone();
            both.and(classes.get(second));
            return number(both);
        });
    }

    private int numberOf(IntPredicate simulates) {
        BitSet states = new BitSet();
        classes.get(0).stream().filter(simulates).forEach(states::set);
        return number(states);
    }

    /** A reachable state that nothing simulates leaves the initial state without a simulator too. */
    private int number(BitSet states) {
        if (states.isEmpty()) {
            throw new Abandoned();
        }
        return classNumbers.computeIfAbsent(states, fresh -> {
            classes.add(fresh);
            return classes.size() - 1;
        });
    }

    private void spend(int solves) {
        work += solves * stoppable.process().transitions();
        if (work > MAX_WORK) {
            throw new Abandoned();
        }
    }
}
