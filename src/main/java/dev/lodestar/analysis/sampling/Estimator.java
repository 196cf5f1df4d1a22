package dev.lodestar.analysis.sampling;

import dev.lodestar.lode.compile.Instance;
import dev.lodestar.lode.syntax.Query;
import dev.lodestar.machine.RandomRun;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Costs;
import dev.lodestar.mdp.Rational;
import dev.lodestar.query.QueryEvaluator;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** How one query is estimated: which runs count for it, what each is worth, and what they say together. */
public final class Estimator {
    /** The value is not a number if no run counts. */
    public record Estimate(double value, Confidence interval) {}

    private final Query query;
    private final Function<RandomRun.End, @Nullable Rational> worth;
    private final @Nullable Rational level;

    Estimator(Query query, Instance instance) {
        this.query = query;
        this.level = query instanceof Query.Quantile quantile ? QueryEvaluator.level(quantile, instance) : null;
        if (query instanceof Query.Ending ending) {
            this.worth = end -> Rational.of((ending.isFault() ? end.fault() : end.result()) != null ? 1 : 0);
        } else {
            BiFunction<Value, Costs, @Nullable Rational> payoff = payoff(query, instance);
            this.worth = end -> end.result() == null ? null : payoff.apply(end.result(), end.cost());
        }
    }

    private static BiFunction<Value, Costs, @Nullable Rational> payoff(Query query, Instance instance) {
        if (query instanceof Query.Quantile quantile) {
            QueryEvaluator value = new QueryEvaluator(quantile.term(), instance);
            return (result, paid) -> value.payoff(result, paid, false);
        } else if (query instanceof Query.Expectation mean) {
            QueryEvaluator value = new QueryEvaluator(mean.term(), instance);
            QueryEvaluator condition = mean.condition() == null ? null : new QueryEvaluator(mean.condition(), instance);
            return (result, paid) -> condition == null || condition.truth(result, paid)
                    ? value.payoff(result, paid, mean.isProbability())
                    : null;
        }
        return (result, paid) -> paid.ticks();
    }

    void count(RandomRun.End[] ends, Tally tally) {
        // Most values repeat, and counting them is cheaper than summing their powers.
        Map<Rational, Long> counts = new HashMap<>();
        for (RandomRun.End end : ends) {
            Rational value = worth.apply(end);
            if (value != null) {
                counts.merge(value, 1L, Long::sum);
            }
        }
        counts.forEach(tally.moments::add);
        if (level != null) {
            counts.forEach((value, count) -> tally.histogram.put(value.toBigFraction(), count));
        }
    }

    /** So many runs were cut at the limit on steps. */
    Estimate estimate(Tally tally, long cut) {
        Moments values = tally.moments;
        if (values.count() == 0) {
            return new Estimate(Double.NaN, Confidence.NONE);
        } else if (level != null) {
            return quantile(tally, level);
        } else if (!query.isProbability()) {
            return new Estimate(values.mean(), Confidence.ofMean(values));
        }
        // A run that was cut might still have returned, or faulted.
        long open = query instanceof Query.Ending ? cut : 0;
        return new Estimate(
                values.mean(),
                new Confidence(
                        Confidence.ofProbability(values.hits(), values.count()).lo(),
                        Confidence.ofProbability(values.hits() + open, values.count())
                                .hi()));
    }

    /** The interval goes from the first value whose share of the runs may reach the level to the first whose share surely does. */
    private static Estimate quantile(Tally tally, Rational level) {
        long runs = tally.moments.count();
        List<Rational> values =
                tally.histogram.keySet().stream().map(Rational::of).toList();
        long[] upTo =
                tally.histogram.values().stream().mapToLong(Long::longValue).toArray();
        Arrays.parallelPrefix(upTo, Long::sum);
        LongPredicate may = hits -> Confidence.ofProbability(hits, runs).hi() >= level.roundedDown();
        int middle = first(upTo, hits -> Rational.of(hits, runs).compareTo(level) >= 0);
        int last = first(upTo, hits -> Confidence.ofProbability(hits, runs).lo() >= level.roundedUp());
        return new Estimate(
                values.get(middle).doubleValue(),
                may.test(0) || last == upTo.length
                        ? Confidence.NONE
                        : new Confidence(
                                values.get(first(upTo, may)).roundedDown(),
                                values.get(last).roundedUp()));
    }

    /** The first index that passes a test which, once passed, stays so; or the length. */
    private static int first(long[] counts, LongPredicate test) {
        int lo = 0;
        for (int hi = counts.length; lo < hi; ) {
            int middle = (lo + hi) >>> 1;
            if (test.test(counts[middle])) {
                hi = middle;
            } else {
                lo = middle + 1;
            }
        }
        return lo;
    }
}
