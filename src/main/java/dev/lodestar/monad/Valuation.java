package dev.lodestar.monad;

import dev.lodestar.mdp.Rational;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A finite indexed valuation: outcomes with probabilities, where equal values are not merged. {@link #equals} is the
 * paper's ≡, so {@code v.mix(p, v)} differs from {@code v}; {@link #hasSameDistribution} is ≡p.
 */
public final class Valuation<T> {
    /** One for each index whose probability is positive. */
    final List<Map.Entry<T, Rational>> outcomes;

    Valuation(List<Map.Entry<T, Rational>> outcomes) {
        this.outcomes = outcomes;
    }

    /** The value, with certainty. */
    public static <T> Valuation<T> ret(T value) {
        return new Valuation<>(List.of(Map.entry(value, Rational.ONE)));
    }

    /** True with the given probability. */
    public static Valuation<Boolean> flip(Number probability) {
        return ret(true).mix(probability, ret(false));
    }

    /** An index for each element, all as likely. */
    public static <T> Valuation<T> uniform(Collection<? extends T> values) {
        return normalised(values.stream()
                .map(value -> Map.<T, Rational>entry(value, Rational.ONE))
                .toList());
    }

    /** An index for each key, with a probability in proportion to its weight. */
    public static <T> Valuation<T> weighted(Map<? extends T, ? extends Number> weights) {
        List<Map.Entry<T, Rational>> outcomes = new ArrayList<>();
        weights.forEach((value, weight) -> outcomes.add(Map.entry(value, Rational.of(weight))));
        return normalised(outcomes);
    }

    private static <T> Valuation<T> normalised(List<Map.Entry<T, Rational>> weighted) {
        Rational total = weighted.stream().map(Map.Entry::getValue).reduce(Rational.ZERO, Rational::add);
        if (total.isZero()
                || weighted.stream().anyMatch(outcome -> outcome.getValue().signum() < 0)) {
            throw new IllegalArgumentException(
                    "a choice needs an outcome with a positive weight, and none with a negative one");
        }
        List<Map.Entry<T, Rational>> outcomes = new ArrayList<>();
        new Valuation<>(weighted).addTo(outcomes, total.reciprocal());
        return new Valuation<>(outcomes);
    }

    /** This with the given probability, and else the other: ⊕p. */
    public Valuation<T> mix(Number probability, Valuation<? extends T> other) {
        Rational mine = Fractions.probability(probability);
        List<Map.Entry<T, Rational>> mixed = new ArrayList<>();
        addTo(mixed, mine);
        Valuation<T> widened = other.map(value -> value);
        widened.addTo(mixed, Rational.ONE.subtract(mine));
        return new Valuation<>(mixed);
    }

    /** This, and then what {@code next} makes of its value. */
    public <R> Valuation<R> bind(Function<? super T, Valuation<R>> next) {
        List<Map.Entry<R, Rational>> bound = new ArrayList<>();
        for (Map.Entry<T, Rational> outcome : outcomes) {
            next.apply(outcome.getKey()).addTo(bound, outcome.getValue());
        }
        return new Valuation<>(bound);
    }

    /** The same indices, with the function applied to their values. */
    public <R> Valuation<R> map(Function<? super T, ? extends R> function) {
        return bind(value -> ret(function.apply(value)));
    }

    /** The value and the probability of each index. */
    public List<Pair<T, BigFraction>> indices() {
        return outcomes.stream()
                .map(outcome -> new Pair<>(outcome.getKey(), outcome.getValue().toBigFraction()))
                .toList();
    }

    /** The values that have a positive probability. */
    public Set<T> support() {
        return Collections.unmodifiableSet(collapsed().keySet());
    }

    /** The probability of each value: the paper's collapse H. */
    public Map<T, BigFraction> distribution() {
        return Fractions.fractions(collapsed());
    }

    /** The expected value of the function. */
    public BigFraction expectation(Function<? super T, ? extends Number> function) {
        Rational sum = Rational.ZERO;
        for (Map.Entry<T, Rational> outcome : outcomes) {
            sum = sum.add(outcome.getValue().multiply(Rational.of(function.apply(outcome.getKey()))));
        }
        return sum.toBigFraction();
    }

    /** Whether every function has the same expectation on both: ≡p. */
    public boolean hasSameDistribution(Valuation<T> other) {
        return collapsed().equals(other.collapsed());
    }

    Map<T, Rational> collapsed() {
        Map<T, Rational> distribution = new LinkedHashMap<>();
        outcomes.forEach(outcome -> distribution.merge(outcome.getKey(), outcome.getValue(), Rational::add));
        return distribution;
    }

    void addTo(List<Map.Entry<T, Rational>> others, Rational factor) {
        for (Map.Entry<T, Rational> outcome : outcomes) {
            Rational probability = outcome.getValue().multiply(factor);
            if (!probability.isZero()) {
                others.add(Map.entry(outcome.getKey(), probability));
            }
        }
    }

    private Map<Map.Entry<T, Rational>, Long> multiset() {
        return outcomes.stream().collect(Collectors.groupingBy(outcome -> outcome, Collectors.counting()));
    }

    /** Whether the indices can be paired so that values and probabilities agree: ≡. */
    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof Valuation<?> other && multiset().equals(other.multiset());
    }

    @Override
    public int hashCode() {
        return outcomes.stream()
                .mapToInt(outcome -> HashCommon.murmurHash3(outcome.hashCode()))
                .sum();
    }

    @Override
    public String toString() {
        return Fractions.text(outcomes.stream());
    }
}
