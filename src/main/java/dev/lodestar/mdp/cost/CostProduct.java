package dev.lodestar.mdp.cost;

import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Costs;
import dev.lodestar.mdp.Distribution;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.solver.Solver;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * A process whose states also hold some of the costs so far, so that a scheduler can go by them, and a terminal state has its
 * run's. Each row has the form of its origin's. A choice that no counting scheduler takes leads to a state that only loops.
 */
public final class CostProduct {
    /** The origin of such a state. */
    public static final int NOWHERE = -1;

    public final Mdp mdp;

    private final Map<String, Rational> caps;
    private final Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();
    private final IntArrayList origins = new IntArrayList();

    /** For each state, the index of its costs; or for one that only loops, the choice whose form it has. */
    private final IntArrayList paid = new IntArrayList();

    private final List<Costs> sums = new ArrayList<>();
    private final Object2IntOpenHashMap<Costs> indices = new Object2IntOpenHashMap<>();

    /** It keeps the costs that have a cap. An amount above its cap is kept as the cap plus one. */
    public CostProduct(Solver solver, Costs initial, Map<String, Rational> caps, Budget budget) {
        this.caps = caps;
        Mdp whole = solver.whole();
        Mdp.Builder rows = new Mdp.Builder();
        number(0, indexOf(initial));
        for (int state = 0; state < origins.size(); state++) {
            budget.check();
            budget.allow(origins.size());
            int origin = origins.getInt(state);
            if (origin == NOWHERE) {
                addLoop(whole, paid.getInt(state), rows);
            } else {
                for (int choice = whole.first(origin); choice < whole.end(origin); choice = whole.next(choice)) {
                    if (solver.risksDoom(choice)) {
                        addLoop(whole, choice, rows);
                    } else {
                        addChoice(whole, choice, paid.getInt(state), rows);
                    }
                }
            }
            rows.endState();
        }
        this.mdp = rows.buildLike(whole);
        numbers.clear();
        numbers.trim();
    }

    public int origin(int state) {
        return origins.getInt(state);
    }

    public Costs costs(int state) {
        return sums.get(paid.getInt(state));
    }

    private void addChoice(Mdp whole, int choice, int before, Mdp.Builder rows) {
        Distribution distribution = whole.distribution(choice);
        rows.word(whole.word(choice));
        for (int branch = 0; branch < distribution.size(); branch++) {
            Costs charge = distribution.charge(branch);
            int after = charge.isZero() ? before : indexOf(sums.get(before).add(charge));
            rows.word(number(whole.target(choice, branch), after));
        }
    }

    private void addLoop(Mdp whole, int choice, Mdp.Builder rows) {
        int[] targets = new int[whole.distribution(choice).size()];
        Arrays.fill(targets, number(NOWHERE, choice));
        rows.choice(whole.distribution(choice), targets);
    }

    private int indexOf(Costs costs) {
        Costs capped = Costs.NONE;
        for (Map.Entry<String, Rational> cap : caps.entrySet()) {
            Rational amount = costs.get(cap.getKey());
            capped = capped.with(
                    cap.getKey(),
                    amount.compareTo(cap.getValue()) > 0 ? cap.getValue().add(Rational.ONE) : amount);
        }
        int index = indices.getOrDefault(capped, sums.size());
        if (index == sums.size()) {
            indices.put(capped, index);
            sums.add(capped);
        }
        return index;
    }

    private int number(int origin, int detail) {
        long key = (long) origin << Integer.SIZE | detail;
        int number = numbers.getOrDefault(key, origins.size());
        if (number == origins.size()) {
            numbers.put(key, number);
            origins.add(origin);
            paid.add(detail);
        }
        return number;
    }
}
