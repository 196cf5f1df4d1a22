package dev.lodestar.coupling;

import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.graph.Component;
import dev.lodestar.mdp.graph.SccDecomposition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The greatest probabilistic simulation of a program by a model. A model state simulates a program state if, for each
 * choice of the program, some run of the model leads to a distribution that is coupled with that choice's by
 * simulation again. Chaining those couplings is the BIND rule, so this is the shape of a Polaris proof.
 *
 * <p>Program states with the same simulators form a class, and each mixture of classes is matched once. A state where
 * the scheduler has no real choice may stay a mixture: then several coins of the program can match one of the model.
 */
final class Simulation implements SccDecomposition.Visitor {
    private final ResultDistributions program;
    private final int[][] partners;
    private final int widestMixture;
    private final SimulationClasses classes;
    private final WorkBudget work;
    private final List<SortedMap<Integer, Rational>> mixtures = new ArrayList<>();
    private final Map<SortedMap<Integer, Rational>, Integer> mixtureNumbers = new HashMap<>();

    /** Mixture 0 is the class of all model states, from which the fixed point of a cycle starts. */
    private final int[] mixtureOf;

    Simulation(
            ResultDistributions program,
            ResultDistributions model,
            int[][] partners,
            int widestMixture,
            WorkBudget work) {
        this.program = program;
        this.partners = partners;
        this.widestMixture = widestMixture;
        this.work = work;
        this.classes = new SimulationClasses(model, work);
        this.mixtureOf = new int[program.process().size()];
        pure(SimulationClasses.ALL);
    }

    /** The number of couplings that the simulation consists of, or -1 if there is none. A later call finds the classes ready. */
    int find() {
        Arrays.fill(mixtureOf, 0);
        try {
            program.solver().components().backwards(this, work.budget);
            return classes.hasStart(classes.ofMixture(mixtures.get(mixtureOf[0]))) ? classes.couplings() : -1;
        } catch (SimulationClasses.NotFound e) {
            return -1;
        }
    }

    @Override
    public void acyclic(int state) {
        if (!program.reaches(state)) {
            return;
        }
        if (program.process().isTerminal(state)) {
            mixtureOf[state] = pure(classes.ofResult(state, partners[Arrays.binarySearch(program.results(), state)]));
            return;
        }
        Set<SortedMap<Integer, Rational>> options = options(state);
        SortedMap<Integer, Rational> first = options.iterator().next();
        mixtureOf[state] = options.size() == 1 && first.size() <= widestMixture
                ? number(first)
                : pure(meet(SimulationClasses.ALL, options));
    }

    /** A greatest fixed point is sound here, because a counting scheduler leaves the cycle almost surely. */
    @Override
    public void cyclic(Component component) {
        for (boolean changed = program.reaches(component.states[0]); changed; ) {
            work.check();
            changed = false;
            for (int state : component.states) {
                int before = mixtureOf[state];
                mixtureOf[state] = pure(meet(mixtures.get(before).firstKey(), options(state)));
                changed |= mixtureOf[state] != before;
            }
        }
    }

    /** Each choice as a mixture of classes. */
    private Set<SortedMap<Integer, Rational>> options(int state) {
        Mdp mdp = program.process();
        Set<SortedMap<Integer, Rational>> options = new LinkedHashSet<>();
        for (int choice = mdp.first(state); choice < mdp.end(state); choice = mdp.next(choice)) {
            SortedMap<Integer, Rational> option = new TreeMap<>();
            for (int branch = 0; branch < mdp.distribution(choice).size(); branch++) {
                Rational probability = mdp.distribution(choice).probability(branch);
                mixtures.get(mixtureOf[mdp.target(choice, branch)])
                        .forEach((each, share) -> option.merge(each, share.multiply(probability), Rational::add));
            }
            work.spend(option.size());
            options.add(option);
        }
        return options;
    }

    private int meet(int start, Set<SortedMap<Integer, Rational>> options) {
        int common = start;
        for (SortedMap<Integer, Rational> option : options) {
            common = classes.meet(common, classes.ofMixture(option));
        }
        return common;
    }

    private int pure(int only) {
        return number(new TreeMap<>(Map.of(only, Rational.ONE)));
    }

    private int number(SortedMap<Integer, Rational> mixture) {
        return mixtureNumbers.computeIfAbsent(mixture, fresh -> {
            mixtures.add(fresh);
            return mixtures.size() - 1;
        });
    }
}
