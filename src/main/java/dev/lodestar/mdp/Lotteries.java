package dev.lodestar.mdp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A table of distinct lotteries. A model has few, however many choices it has. Any thread may add to it. */
public final class Lotteries {
    private final Map<List<Rational>, Lottery> known = new HashMap<>();
    private final List<Lottery> table = new ArrayList<>();
    private final Lottery certain = of(List.of(Rational.ONE), Rational.ZERO);

    public synchronized Lottery of(List<Rational> probabilities, Rational cost) {
        List<Rational> key = new ArrayList<>(probabilities);
        key.add(cost);
        Lottery lottery = known.get(key);
        if (lottery == null) {
            lottery = new Lottery(table.size(), probabilities.toArray(new Rational[0]), cost);
            known.put(key, lottery);
            table.add(lottery);
        }
        return lottery;
    }

    /** The same probabilities, at another cost. */
    public Lottery withCost(Lottery lottery, Rational cost) {
        return of(lottery.probabilities(), cost);
    }

    /** One branch, at no cost. Its id is 0. */
    public Lottery certain() {
        return certain;
    }

    synchronized Lottery[] toArray() {
        return table.toArray(new Lottery[0]);
    }
}
