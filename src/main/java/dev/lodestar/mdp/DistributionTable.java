package dev.lodestar.mdp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** A table of distinct distributions. A model has few, however many choices it has. Any thread may add to it. */
public final class DistributionTable {
    private static final Costs TICKS = Costs.of(Costs.TICKS, Rational.ONE);

    /** The keys of both maps are lists, since the first hash of any record adds tens of milliseconds to a run. */
    private final Map<List<Object>, Distribution> known = new HashMap<>();

    /** Asked at every transition that pays, so it takes no lock and hashes no probability. */
    private final Map<List<Object>, Distribution> variants = new ConcurrentHashMap<>();

    private final List<Distribution> table = new ArrayList<>();
    private final Distribution certain = of(List.of(Rational.ONE), Rational.ZERO);

    public Distribution of(List<Rational> probabilities, Rational cost) {
        return of(probabilities, cost, 0);
    }

    /** One that knows only its expected cost. */
    public Distribution of(List<Rational> probabilities, Rational cost, int action) {
        return intern(List.copyOf(probabilities), cost, List.of(), action);
    }

    /** The same branches and action, at another cost for the solvers. */
    public Distribution withCost(Distribution other, Rational cost) {
        List<Costs> charges =
                IntStream.range(0, other.size()).mapToObj(other::charge).toList();
        return intern(other.probabilities(), cost, charges, other.action());
    }

    /** The same probabilities, with an action, and with a charge for each branch or none at all. */
    public Distribution charged(Distribution plain, List<Costs> charges, int action) {
        boolean pays = false;
        for (Costs charge : charges) {
            pays |= !charge.isZero();
        }
        if (!pays && action == 0) {
            return plain;
        }
        List<Costs> kept = pays ? List.copyOf(charges) : List.of();
        List<Object> variant = List.of(plain, kept, action);
        Distribution found = variants.get(variant);
        if (found == null) {
            List<Rational> probabilities = plain.probabilities();
            Rational cost = Distribution.expected(probabilities, kept, TICKS);
            found = intern(probabilities, cost, kept, action);
            variants.put(variant, found);
        }
        return found;
    }

    private synchronized Distribution intern(
            List<Rational> probabilities, Rational cost, List<Costs> charges, int action) {
        List<Object> key = List.of(probabilities, cost, charges, action);
        Distribution distribution = known.get(key);
        if (distribution == null) {
            distribution = new Distribution(
                    table.size(), probabilities.toArray(new Rational[0]), cost, charges, TICKS, action);
            known.put(key, distribution);
            table.add(distribution);
        }
        return distribution;
    }

    /** One branch, at no cost. Its id is 0. */
    public Distribution certain() {
        return certain;
    }

    synchronized Distribution[] toArray() {
        return table.toArray(new Distribution[0]);
    }
}
