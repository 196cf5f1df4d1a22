package dev.lodestar.coupling;

import dev.lodestar.mdp.Distribution;
import dev.lodestar.mdp.DistributionTable;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.solver.Solver;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Lets a model put off looking at a coin. A simulation cannot match a coin of the program with one that the model has
 * tossed sooner; in this process the model can toss it, go on without looking, and look when the program tosses.
 *
 * <p>It has the model's states, under their numbers, and then beliefs: distributions over those states. From a belief it
 * may look, and go to one of its states. Or all of them take their choices of one number together, if those have the same
 * probabilities, so that the outcome tells nothing of the hidden coin. A scheduler of the model can do all that by
 * ignoring the coin, so this process has the model's distributions and no others.
 */
final class DeferredTosses {
    /** How many tosses in a row may be hidden together, and how many outcomes they may have. */
    private static final int MAX_ROUNDS = 8;

    private static final int MAX_WIDTH = 256;

    private record Choice(Distribution distribution, int[] targets) {}

    private final Mdp model;
    private final long maxBeliefs;
    private final DistributionTable distributions = new DistributionTable();
    private final Map<SortedMap<Integer, Rational>, Integer> numbers = new HashMap<>();
    private final List<SortedMap<Integer, Rational>> beliefs = new ArrayList<>();
    private final List<List<Choice>> beliefRows = new ArrayList<>();

    /** What {@link #settled} has found, so that a long chain is walked once. */
    private final Int2IntOpenHashMap chainEnds = new Int2IntOpenHashMap();

    private DeferredTosses(Mdp model) {
        this.model = model;
        this.maxBeliefs = 8L * model.size() + 1000;
    }

    /** Hides only the coins that the model tosses before its first choice. */
    static ResultDistributions first(ResultDistributions model, WorkBudget work) {
        DeferredTosses hidden = new DeferredTosses(model.process());
        int first = hidden.settled(0);
        return hidden.build(model, state -> state == first && hidden.isForced(state), work);
    }

    /** The earliest tosses are hidden first, for as long as there is room for their beliefs. */
    static ResultDistributions all(ResultDistributions model, WorkBudget work) {
        return new DeferredTosses(model.process()).build(model, state -> true, work);
    }

    private ResultDistributions build(ResultDistributions side, IntPredicate hides, WorkBudget work) {
        Mdp.Builder rows = new Mdp.Builder();
        for (int state = 0; state < model.size(); state++) {
            work.budget.check();
            write(side.reaches(state) ? choices(state, hides.test(state)) : List.of(), rows);
            while (beliefRows.size() < beliefs.size()) {
                work.budget.check();
                beliefRows.add(choices(beliefs.get(beliefRows.size())));
            }
        }
        beliefRows.forEach(row -> write(row, rows));
        Mdp mdp = rows.build(distributions);
        work.spend(10 * mdp.transitions());
        return new ResultDistributions(new Solver(mdp, work.budget));
    }

    private static void write(List<Choice> row, Mdp.Builder rows) {
        row.forEach(choice -> rows.choice(choice.distribution, choice.targets));
        rows.endState();
    }

    /** Its own, and for each toss the same with the outcome hidden, and with those of the tosses that must follow. */
    private List<Choice> choices(int state, boolean hides) {
        List<Choice> row = new ArrayList<>();
        for (int choice = model.first(state); choice < model.end(state); choice = model.next(choice)) {
            int own = choice;
            row.add(new Choice(
                    distributions.of(model.distribution(own).probabilities(), Rational.ZERO),
                    IntStream.range(0, model.distribution(own).size())
                            .map(branch -> model.target(own, branch))
                            .toArray()));
            SortedMap<Integer, Rational> belief = new TreeMap<>();
            addOutcomes(own, Rational.ONE, belief);
            for (int round = 0;
                    hides && round < MAX_ROUNDS && belief.size() > 1 && belief.size() <= MAX_WIDTH;
                    round++) {
                int number = number(belief);
                SortedMap<Integer, Rational> next = afterForcedSteps(belief);
                if (number >= 0) {
                    row.add(new Choice(distributions.certain(), new int[] {number}));
                }
                if (number < 0 || next.equals(belief)) {
                    break;
                }
                belief = next;
            }
        }
        return row;
    }

    private SortedMap<Integer, Rational> afterForcedSteps(SortedMap<Integer, Rational> belief) {
        SortedMap<Integer, Rational> next = new TreeMap<>();
        belief.forEach((state, mass) -> {
            if (isForced(state)) {
                addOutcomes(model.first(state), mass, next);
            } else {
                next.merge(state, mass, Rational::add);
            }
        });
        return next;
    }

    private List<Choice> choices(SortedMap<Integer, Rational> belief) {
        int[] states = belief.keySet().stream().mapToInt(state -> state).toArray();
        List<Rational> masses = List.copyOf(belief.values());
        List<Choice> row = new ArrayList<>(List.of(new Choice(distributions.of(masses, Rational.ZERO), states)));
        int[] choices = Arrays.stream(states).map(model::first).toArray();
        while (IntStream.range(0, states.length).allMatch(index -> choices[index] < model.end(states[index]))) {
            List<Rational> probabilities = model.distribution(choices[0]).probabilities();
            if (Arrays.stream(choices)
                    .allMatch(
                            choice -> model.distribution(choice).probabilities().equals(probabilities))) {
                int[] targets = IntStream.range(0, probabilities.size())
                        .map(branch -> number(after(choices, masses, branch)))
                        .toArray();
                if (Arrays.stream(targets).allMatch(target -> target >= 0)) {
                    row.add(new Choice(distributions.of(probabilities, Rational.ZERO), targets));
                }
            }
            Arrays.setAll(choices, index -> model.next(choices[index]));
        }
        return row;
    }

    private SortedMap<Integer, Rational> after(int[] choices, List<Rational> masses, int branch) {
        SortedMap<Integer, Rational> belief = new TreeMap<>();
        for (int index = 0; index < choices.length; index++) {
            belief.merge(settled(model.target(choices[index], branch)), masses.get(index), Rational::add);
        }
        return belief;
    }

    private void addOutcomes(int choice, Rational mass, SortedMap<Integer, Rational> belief) {
        for (int branch = 0; branch < model.distribution(choice).size(); branch++) {
            belief.merge(
                    settled(model.target(choice, branch)),
                    mass.multiply(model.distribution(choice).probability(branch)),
                    Rational::add);
        }
    }

    /** Past the steps without a choice or a coin, of which the states of a belief may have different numbers. */
    private int settled(int start) {
        IntArrayList passed = new IntArrayList();
        int state = start;
        for (;
                !chainEnds.containsKey(state)
                        && isForced(state)
                        && model.distribution(model.first(state)).size() == 1;
                state = model.target(model.first(state), 0)) {
            passed.add(state);
        }
        int end = chainEnds.getOrDefault(state, state);
        passed.forEach(each -> chainEnds.put(each, end));
        return end;
    }

    private boolean isForced(int state) {
        return !model.isTerminal(state) && model.next(model.first(state)) == model.end(state);
    }

    /** -1 if it is new, and there is no room for it. */
    private int number(SortedMap<Integer, Rational> belief) {
        if (belief.size() == 1) {
            return belief.firstKey();
        }
        if (!numbers.containsKey(belief) && beliefs.size() < maxBeliefs) {
            numbers.put(belief, model.size() + beliefs.size());
            beliefs.add(belief);
        }
        return numbers.getOrDefault(belief, -1);
    }
}
