package dev.lodestar.call;

import dev.lodestar.Range;
import dev.lodestar.Scheduling;
import dev.lodestar.lode.syntax.Named;
import dev.lodestar.lode.syntax.Query;
import dev.lodestar.lode.syntax.Resolver;
import dev.lodestar.lode.syntax.Variable;
import dev.lodestar.mdp.Costs;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;

/** The probability that a cost exceeds each of a few round amounts. */
public final class CostTails {
    private static final int MOST_POINTS = 10;

    /** A tail takes a pass over the model for each unit of cost. */
    private static final long MOST_WORK = 20_000_000;

    /**
     * The tail of one cost.
     *
     * @param cost as a query names it
     * @param points by amount, in ascending order
     */
    public record Tail(String cost, Scheduling scheduling, Map<Long, Range> points) {}

    private CostTails() {}

    /** Those of the costs that the file's queries name, each under the schedulers of the first that does; or else that of the ticks. */
    public static List<Tail> of(Call call) {
        Map<String, Call> costs = new LinkedHashMap<>();
        for (Named<Query> query : call.script.queries()) {
            costsIn(query.item()).forEach(name -> costs.putIfAbsent(name, call.under(query.under())));
        }
        costs.putIfAbsent(Costs.TICKS, call);
        List<Tail> tails = new ArrayList<>();
        costs.forEach((name, own) ->
                tail(name.equals(Costs.TICKS) ? "cost" : "cost_of " + name, own).ifPresent(tails::add));
        return tails;
    }

    private static Set<String> costsIn(Query query) {
        if (query instanceof Query.Expectation mean) {
            return mean.term().costs();
        }
        if (query instanceof Query.Quantile quantile) {
            return quantile.term().costs();
        }
        return query instanceof Query.Cost ? Set.of(Costs.TICKS) : Set.of();
    }

    private static Optional<Tail> tail(String cost, Call call) {
        // A file's own definition of the word would hide the cost.
        if (new Resolver(call.script.definitions()).find(cost.split(" ", -1)[0]) instanceof Variable) {
            return Optional.empty();
        }
        List<Range> means = ranges(call, List.of("E(" + cost + ")"));
        if (means.isEmpty() || means.get(0).max().hi() == 0) {
            return Optional.empty();
        }
        Range mean = means.get(0);
        double reach = Double.isFinite(mean.max().hi())
                ? 4 * mean.max().hi()
                : Math.max(MOST_POINTS, 4 * mean.min().hi());
        if (reach * call.exploration().states() > MOST_WORK) {
            return Optional.empty();
        }
        long step = roundStep(reach / MOST_POINTS);
        List<Long> amounts = LongStream.rangeClosed(0, MOST_POINTS)
                .mapToObj(index -> index * step)
                .toList();
        List<Range> ranges = ranges(
                call,
                amounts.stream()
                        .map(amount -> "P(" + cost + " > " + amount + ")")
                        .toList());
        Map<Long, Range> points = new LinkedHashMap<>();
        for (Range range : ranges) {
            points.put(amounts.get(points.size()), range);
            if (range.max().hi() == 0) {
                break;
            }
        }
        return points.isEmpty() ? Optional.empty() : Optional.of(new Tail(cost, call.scheduling(), points));
    }

    /** The first of 1, 2, 5, 10, 20 and so on that is at least so large. */
    private static long roundStep(double least) {
        long step = 1;
        for (int index = 0; step < least; index++) {
            step = index % 3 == 1 ? step / 2 * 5 : step * 2;
        }
        return step;
    }

    /** None, unless all have an answer. */
    private static List<Range> ranges(Call call, List<String> queries) {
        call.restart();
        List<Range> ranges =
                new BoundsCall(call, queries.toArray(String[]::new)).whole().queries();
        return ranges.size() == queries.size() ? ranges : List.of();
    }
}
