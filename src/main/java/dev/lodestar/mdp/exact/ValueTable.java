package dev.lodestar.mdp.exact;

import dev.lodestar.mdp.Rational;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Distinct values by number. Many states share a value, so this saves both memory and arithmetic. */
public final class ValueTable {
    static final int INFINITE = 0;

    /** Products of estimates within this range neither overflow nor lose precision. */
    private static final double SAFE_RANGE = 1e140;

    private final Object2IntOpenHashMap<Rational> ids = new Object2IntOpenHashMap<>();
    private final List<Rational> values = new ArrayList<>(List.of(Rational.ZERO));
    private double[] estimates = {Double.NaN};

    int idOf(Rational value) {
        int id = ids.putIfAbsent(value, values.size());
        if (id == 0) {
            id = values.size();
            values.add(value);
            if (id == estimates.length) {
                estimates = Arrays.copyOf(estimates, 2 * id);
            }
            estimates[id] = estimateOf(value);
        }
        return id;
    }

    Rational value(int id) {
        if (id == INFINITE) {
            throw new IllegalStateException("the value is infinite");
        }
        return values.get(id);
    }

    /** Close to the value; or NaN, which fails every comparison, if a double cannot stand in for it. */
    double estimate(int id) {
        return estimates[id];
    }

    static double estimateOf(Rational value) {
        return value.isZero() ? 0 : trusted(value.doubleValue());
    }

    /** The estimate of a number that is not zero, or NaN. */
    public static double trusted(double estimate) {
        double size = Math.abs(estimate);
        return size < SAFE_RANGE && size > 1 / SAFE_RANGE ? estimate : Double.NaN;
    }
}
