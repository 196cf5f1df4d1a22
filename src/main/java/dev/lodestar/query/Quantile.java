package dev.lodestar.query;

import dev.lodestar.Extreme;
import dev.lodestar.Limit;
import dev.lodestar.mdp.Costs;
import dev.lodestar.mdp.Enclosure;
import dev.lodestar.mdp.Extremes;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.cost.QuantileSolver;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The least {@code k} with {@code P(e <= k) >= q}, under the best and the worst scheduler. */
abstract sealed class Quantile implements Question {
    private final String subject;
    private @Nullable Extrema found;

    private Quantile(String subject) {
        this.subject = subject;
    }

    /** A process, and the value of {@code e} in each of its terminal states. */
    record Ends(QueryProcess process, Int2ObjectMap<Rational> values) {}

    abstract Extrema solve();

    /** Ends whose values are right up to this one, and else above it. */
    abstract Ends upTo(Rational value);

    @Override
    public final Extrema extrema(double precision) {
        found = found == null ? solve() : found;
        return found;
    }

    /** The best scheduler makes {@code e <= k} likeliest, and the worst makes {@code e < k} least likely. */
    @Override
    public final Witness witness(Extreme direction) {
        Rational quantile = direction == Extreme.MIN
                ? extrema(0).min().hi()
                : extrema(0).max().lo();
        if (quantile == null) {
            throw new LimitReached(
                    Limit.Kind.UNSUPPORTED,
                    "this quantile is infinite, so no one tail decides it; ask for one, such as P(" + subject
                            + " <= 10)");
        }
        Ends ends = upTo(quantile);
        int most = direction == Extreme.MIN ? 0 : -1;
        return ends.process
                .witness(
                        "P(" + subject + (most == 0 ? " <= " : " < ") + quantile + ")",
                        Objective.ofReaching(
                                state -> Integer.signum(ends.values.get(state).compareTo(quantile)) <= most),
                        Extremes.opposite(direction))
                .with("That is why the " + (direction == Extreme.MIN ? "least" : "greatest") + " quantile is "
                        + quantile + ".");
    }

    /** Of an {@code e} with finitely many values, by bisection. */
    static final class OfValues extends Quantile {
        private final Ends ends;
        private final Rational level;
        private final List<Rational> sorted;
        private final Map<Integer, Extrema> cumulative = new HashMap<>();

        OfValues(String subject, Ends ends, Rational level) {
            super(subject);
            this.ends = ends;
            this.level = level;
            this.sorted = List.copyOf(new TreeSet<>(ends.values.values()));
        }

        @Override
        Extrema solve() {
            return new Extrema(search(Extrema::max), search(Extrema::min));
        }

        private Enclosure search(Function<Extrema, Enclosure> probability) {
            Rational lo = least(index -> probability.apply(upToIndex(index)).compareHi(level) >= 0);
            Rational hi = least(index -> probability.apply(upToIndex(index)).compareLo(level) >= 0);
            boolean isExact = cumulative.values().stream().map(probability).allMatch(Enclosure::isExact);
            return new Enclosure(lo, hi, isExact);
        }

        private Rational least(IntPredicate isEnough) {
            int lo = 0;
            for (int hi = sorted.size() - 1; lo < hi; ) {
                int middle = (lo + hi) >>> 1;
                if (isEnough.test(middle)) {
                    hi = middle;
                } else {
                    lo = middle + 1;
                }
            }
            return sorted.get(lo);
        }

        private Extrema upToIndex(int index) {
            return cumulative.computeIfAbsent(
                    index,
                    key -> ends.process.extrema(
                            Objective.ofReaching(state -> ends.values.get(state).compareTo(sorted.get(index)) <= 0),
                            0));
        }

        @Override
        Ends upTo(Rational value) {
            return ends;
        }
    }

    /** Of a constant plus a weighted sum of costs, which need not be bounded. */
    static final class OfCost extends Quantile {
        private final QueryProcess process;
        private final Costs weights;
        private final Costs initial;
        private final Rational constant;
        private final Rational level;

        OfCost(String subject, QueryProcess process, Costs weights, Costs initial, Rational constant, Rational level) {
            super(subject);
            this.process = process;
            this.weights = weights;
            this.initial = initial;
            this.constant = constant;
            this.level = level;
        }

        @Override
        Extrema solve() {
            QuantileSolver solver = new QuantileSolver(process.solver(), weights, level, process.budget());
            return process.both(direction -> {
                Rational paid = solver.solve(direction);
                Rational value = paid == null ? null : paid.add(constant).add(initial.weighted(weights));
                return new Enclosure(value, value);
            });
        }

        @Override
        Ends upTo(Rational value) {
            Map<String, Rational> caps = new HashMap<>(weights.amounts());
            caps.replaceAll((name, weight) -> value.subtract(constant).divide(weight));
            QueryProcess product = process.remembering(initial, caps);
            Int2ObjectMap<Rational> values = new Int2ObjectOpenHashMap<>();
            product.ends()
                    .forEach(state -> values.put(
                            state, product.costs(state).weighted(weights).add(constant)));
            return new Ends(product, values);
        }
    }
}
