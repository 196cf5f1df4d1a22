package dev.lodestar.mdp;

import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** An amount for each of several named costs. A name that it lacks has the amount 0. */
public final class Costs {
    /** The name of the cost that {@code tick} adds to. */
    public static final String TICKS = "";

    public static final Costs NONE = new Costs(new TreeMap<>());

    private final SortedMap<String, Rational> amounts;
    private final int hash;

    private Costs(SortedMap<String, Rational> amounts) {
        this.amounts = amounts;
        this.hash = amounts.hashCode();
    }

    public static Costs of(String name, Rational amount) {
        return NONE.with(name, amount);
    }

    public boolean isZero() {
        return amounts.isEmpty();
    }

    public Rational get(String name) {
        return amounts.getOrDefault(name, Rational.ZERO);
    }

    public Rational ticks() {
        return get(TICKS);
    }

    /** Those that are not 0, by name. */
    public Map<String, Rational> amounts() {
        return Collections.unmodifiableMap(amounts);
    }

    public Costs with(String name, Rational amount) {
        SortedMap<String, Rational> changed = new TreeMap<>(amounts);
        changed.compute(name, (key, before) -> amount.isZero() ? null : amount);
        return new Costs(changed);
    }

    public Costs add(Costs other) {
        if (isZero() || other.isZero()) {
            return isZero() ? other : this;
        }
        Costs sum = this;
        for (Map.Entry<String, Rational> each : other.amounts.entrySet()) {
            sum = sum.with(each.getKey(), get(each.getKey()).add(each.getValue()));
        }
        return sum;
    }

    public Costs times(Rational factor) {
        SortedMap<String, Rational> scaled = new TreeMap<>(amounts);
        scaled.replaceAll((name, amount) -> amount.multiply(factor));
        return factor.isZero() ? NONE : new Costs(scaled);
    }

    /** The sum of its amounts, each times the weight of the same name. */
    public Rational weighted(Costs weights) {
        Rational sum = Rational.ZERO;
        for (Map.Entry<String, Rational> weight : weights.amounts.entrySet()) {
            sum = sum.add(weight.getValue().multiply(get(weight.getKey())));
        }
        return sum;
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return this == object || (object instanceof Costs other && hash == other.hash && amounts.equals(other.amounts));
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return amounts.toString();
    }

    /** The named ones. */
    public Map<String, BigFraction> charges() {
        Map<String, BigFraction> named = new TreeMap<>();
        amounts().forEach((name, amount) -> named.put(name, amount.toBigFraction()));
        named.remove(TICKS);
        return Collections.unmodifiableMap(named);
    }
}
