package dev.lodestar.export;

import dev.lodestar.analysis.Analysis;
import dev.lodestar.coupling.ResultDistributions;
import dev.lodestar.lode.syntax.Query;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.Rational;
import dev.lodestar.query.Combinations;
import dev.lodestar.query.Feature;
import dev.lodestar.query.QueryEvaluator;
import dev.lodestar.query.Setting;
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
 * A model in the form that other checkers take. Choices that no counting scheduler takes are gone, and every result
 * leads to one of two sinks, with its payoff as a reward. Rewards must not be negative, so they are distances from an origin.
 * The high sink's probability grows in step with the payoff, for those who write their own properties with probabilities.
 */
public final class ExportedModel {
    /** Its targets ascend. */
    record Row(SortedMap<Integer, Rational> targets, Rational reward) {}

    /** Spinning for ever never reaches a sink, so it cannot lower this. */
    private static final String LEAST_REWARD = "Rmin=? [ F \"done\" ]";

    /** Under {@code F} a spin loop would be infinite even if it is free. */
    private static final String GREATEST_REWARD = "Rmax=? [ C ]";

    final int size;
    final int high;
    final int low;

    /** A payoff is this plus its reward, or this minus its reward if {@link #isNegated}. */
    final Rational origin;

    final boolean isNegated;

    private final Mdp mdp;
    private final Objective objective;
    private final int[] states;
    private final Rational leastPayoff;
    private final Rational payoffWidth;

    ExportedModel(Analysis analysis, Query query) {
        ResultDistributions side = new ResultDistributions(analysis.solver());
        this.mdp = side.process();
        Combinations.require(Feature.of(query), Setting.EXPORT, query.span());
        this.objective = QueryEvaluator.objective(query, analysis.instance(), analysis.model(), analysis.budget());
        this.states = IntStream.range(0, mdp.size()).filter(side::reaches).toArray();
        this.high = states.length;
        this.low = high + 1;
        this.size = low + 1;
        List<Rational> payoffs =
                Arrays.stream(side.results()).mapToObj(objective.payoff()).toList();
        this.leastPayoff = Collections.min(payoffs);
        this.payoffWidth = Collections.max(payoffs).subtract(leastPayoff);
        // A checker's error grows with the rewards, so the origin is as near to zero as it can be.
        Rational below = Collections.min(List.of(leastPayoff, Rational.ZERO));
        Rational above = Collections.max(List.of(Collections.max(payoffs), Rational.ZERO));
        this.isNegated = above.compareTo(below.negate()) < 0;
        this.origin = isNegated ? above : below;
    }

    List<Row> rows(int number) {
        if (number >= high) {
            return List.of(new Row(new TreeMap<>(Map.of(number, Rational.ONE)), Rational.ZERO));
        }
        int state = states[number];
        if (mdp.isTerminal(state)) {
            Rational payoff = objective.payoff().apply(state);
            Rational share = payoffWidth.isZero()
                    ? Rational.ZERO
                    : payoff.subtract(leastPayoff).divide(payoffWidth);
            SortedMap<Integer, Rational> sinks = new TreeMap<>(Map.of(high, share, low, Rational.ONE.subtract(share)));
            sinks.values().removeIf(Rational::isZero);
            return List.of(new Row(sinks, payoff.subtract(origin).abs()));
        }
        List<Row> rows = new ArrayList<>();
        for (int choice = mdp.first(state); choice < mdp.end(state); choice = mdp.next(choice)) {
            SortedMap<Integer, Rational> targets = new TreeMap<>();
            for (int branch = 0; branch < mdp.distribution(choice).size(); branch++) {
                targets.merge(
                        Arrays.binarySearch(states, mdp.target(choice, branch)),
                        mdp.distribution(choice).probability(branch),
                        Rational::add);
            }
            rows.add(new Row(
                    targets, objective.countsCost() ? mdp.distribution(choice).cost() : Rational.ZERO));
        }
        return rows;
    }

    long sum(ToLongFunction<Row> measure) {
        return IntStream.range(0, size)
                .mapToLong(state -> rows(state).stream().mapToLong(measure).sum())
                .sum();
    }

    /** The property whose reward gives the least value. */
    String least() {
        return isNegated ? GREATEST_REWARD : LEAST_REWARD;
    }

    String greatest() {
        return isNegated ? LEAST_REWARD : GREATEST_REWARD;
    }
}
