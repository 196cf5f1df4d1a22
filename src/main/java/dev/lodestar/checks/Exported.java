package dev.lodestar.checks;

import dev.lodestar.coupling.Side;
import dev.lodestar.lang.Query;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.Rational;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/**
 * A model in the form that other checkers take. Choices that no counting scheduler takes are gone, and two sinks follow
 * the states. A result goes to the high sink with a probability that grows in step with its payoff, so that both bounds
 * are greatest probabilities, which neither a negative payoff nor a spin loop can upset.
 */
public final class Exported {
    /** Its targets ascend. */
    record Row(SortedMap<Integer, Rational> targets, Rational cost) {}

    final int size;
    final int high;
    final int low;
    final boolean countsCost;

    private final Mdp mdp;
    private final Objective objective;
    private final int[] states;
    private final Rational least;
    private final Rational greatest;

    Exported(Analysis analysis, Query query) {
        Side side = new Side(analysis.solver());
        this.mdp = side.process();
        this.objective = analysis.objective(query);
        this.countsCost = objective.countsCost();
        this.states = IntStream.range(0, mdp.size()).filter(side::reaches).toArray();
        this.high = states.length;
        this.low = high + 1;
        this.size = low + 1;
        List<Rational> payoffs =
                Arrays.stream(side.results()).mapToObj(objective.payoff()).toList();
        this.least = Collections.min(payoffs);
        Rational most = Collections.max(payoffs);
        this.greatest = most.equals(least) ? least.add(Rational.ONE) : most;
    }

    List<Row> rows(int number) {
        if (number >= high) {
            return List.of(new Row(new TreeMap<>(Map.of(number, Rational.ONE)), Rational.ZERO));
        }
        int state = states[number];
        if (mdp.isTerminal(state)) {
            Rational share = objective.payoff().apply(state).subtract(least).divide(greatest.subtract(least));
            SortedMap<Integer, Rational> sinks = new TreeMap<>(Map.of(high, share, low, Rational.ONE.subtract(share)));
            sinks.values().removeIf(Rational::isZero);
            return List.of(new Row(sinks, countsCost ? least : Rational.ZERO));
        }
        List<Row> rows = new ArrayList<>();
        for (int choice = mdp.first(state); choice < mdp.end(state); choice = mdp.next(choice)) {
            SortedMap<Integer, Rational> targets = new TreeMap<>();
            for (int branch = 0; branch < mdp.lottery(choice).size(); branch++) {
                targets.merge(
                        Arrays.binarySearch(states, mdp.target(choice, branch)),
                        mdp.lottery(choice).probability(branch),
                        Rational::add);
            }
            rows.add(new Row(targets, countsCost ? mdp.lottery(choice).cost() : Rational.ZERO));
        }
        return rows;
    }

    long sum(ToLongFunction<Row> measure) {
        return IntStream.range(0, size)
                .mapToLong(state -> rows(state).stream().mapToLong(measure).sum())
                .sum();
    }

    /** Those that give the least and the greatest value. */
    List<String> properties() {
        if (countsCost) {
            return List.of("Rmin=? [ F \"low\" ]", "Rmax=? [ C ]");
        }
        String width = "(" + greatest.subtract(least) + ")";
        return List.of(
                "(" + greatest + ") - " + width + " * (Pmax=? [ F \"low\" ])",
                "(" + least + ") + " + width + " * (Pmax=? [ F \"high\" ])");
    }
}
