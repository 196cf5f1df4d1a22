package dev.lodestar.mdp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A table of distinct distributions. A model has few, however many choices it has. Any thread may add to it. */
public final class DistributionTable {
    private final Map<List<Rational>, Distribution> known = new HashMap<>();
    private final List<Distribution> table = new ArrayList<>();
    private final Distribution certain = of(List.of(Rational.ONE), Rational.ZERO);

    public Distribution of(List<Rational> probabilities, Rational cost) {
        return of(probabilities, cost, 0);
    }

    public synchronized Distribution of(List<Rational> probabilities, Rational cost, int action) {
        List<Rational> key = new ArrayList<>(probabilities);
        key.add(cost);
        key.add(Rational.of(action));
        Distribution distribution = known.get(key);
        if (distribution == null) {
            distribution = new Distribution(table.size(), probabilities.toArray(new Rational[0]), cost, action);
            known.put(key, distribution);
            table.add(distribution);
        }
        return distribution;
    }

    /** The same probabilities, at another cost. */
    public Distribution withCost(Distribution distribution, Rational cost) {
        return of(distribution.probabilities(), cost);
    }

    /** One branch, at no cost. Its id is 0. */
    public Distribution certain() {
        return certain;
    }

    synchronized Distribution[] toArray() {
        return table.toArray(new Distribution[0]);
    }
}
