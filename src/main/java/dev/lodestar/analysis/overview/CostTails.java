package dev.lodestar.analysis.overview;

import dev.lodestar.Range;
import dev.lodestar.Scheduling;
import dev.lodestar.analysis.Analysis;
import dev.lodestar.analysis.Request;
import dev.lodestar.analysis.bounds.BoundsAnalysis;
import dev.lodestar.lode.syntax.Named;
import dev.lodestar.lode.syntax.Query;
import dev.lodestar.lode.syntax.Resolver;
import dev.lodestar.lode.syntax.Variable;
import dev.lodestar.mdp.Costs;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Rational;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The probability that a cost exceeds each of a few round amounts. */
public final class CostTails {
    private static final int MOST_POINTS = 10;

    /** A tail takes a pass over the model for each sum that the cost can have. */
    private static final long MOST_WORK = 2_000_000;

    /** Its fractions grow longer with each pass. */
    private static final long MOST_PASSES = 2000;

    /**
     * The tail of one cost.
     *
     * @param cost as a query names it
     * @param points by amount, in ascending order
     */
    public record Tail(String cost, Scheduling scheduling, Map<String, Range> points) {}

    private CostTails() {}

    /** Those of the costs that the file's queries name, each under the schedulers of the first that does; or else that of the ticks. */
    public static List<Tail> of(Request request) {
        Map<String, Analysis> costs = new LinkedHashMap<>();
        for (Named<Query> query : request.input.script().queries()) {
            costsIn(query.item()).forEach(name -> costs.putIfAbsent(name, request.under(query.under())));
        }
        costs.putIfAbsent(Costs.TICKS, request.under(null));
        List<Tail> tails = new ArrayList<>();
        costs.forEach((name, own) -> tail(name, own).ifPresent(tails::add));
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

    private static Optional<Tail> tail(String name, Analysis analysis) {
        String cost = name.equals(Costs.TICKS) ? "cost" : "cost_of " + name;
        // A file's own definition of the word would hide the cost.
        if (new Resolver(analysis.request.input.script().definitions()).find(cost.split(" ", -1)[0])
                instanceof Variable) {
            return Optional.empty();
        }
        List<Range> means = ranges(analysis, List.of("E(" + cost + ")"));
        if (means.isEmpty() || means.get(0).max().hi() == 0) {
            return Optional.empty();
        }
        Range mean = means.get(0);
        double unit = unit(name, analysis.model().mdp());
        double reach = 4
                * (Double.isFinite(mean.max().hi())
                        ? mean.max().hi()
                        : mean.min().hi());
        double least = Math.max(unit, reach / MOST_POINTS);
        if (unit == 0 || !Double.isFinite(least)) {
            return Optional.empty();
        }
        BigDecimal step = roundUp(new BigDecimal(least, MathContext.DECIMAL32));
        double passes = MOST_POINTS * step.doubleValue() / unit;
        if (passes > MOST_PASSES || passes * analysis.exploration().states() > MOST_WORK) {
            return Optional.empty();
        }
        List<String> amounts = IntStream.rangeClosed(0, MOST_POINTS)
                .mapToObj(index -> step.multiply(BigDecimal.valueOf(index))
                        .stripTrailingZeros()
                        .toPlainString())
                .toList();
        List<Range> ranges = ranges(
                analysis,
                amounts.stream()
                        .map(amount -> "P(" + cost + " > " + amount + ")")
                        .toList());
        Map<String, Range> points = new LinkedHashMap<>();
        for (Range range : ranges) {
            points.put(amounts.get(points.size()), range);
            if (range.max().hi() == 0) {
                break;
            }
        }
        return points.isEmpty() ? Optional.empty() : Optional.of(new Tail(cost, analysis.schedulers.kind(), points));
    }

    /** The greatest number of which every payment is a multiple; 0 if the run pays nothing once it has started. */
    private static double unit(String name, Mdp mdp) {
        Set<Rational> payments = new HashSet<>();
        for (int state = 0; state < mdp.size(); state++) {
            for (int choice = mdp.first(state); choice < mdp.end(state); choice = mdp.next(choice)) {
                for (int branch = 0; branch < mdp.distribution(choice).size(); branch++) {
                    payments.add(mdp.distribution(choice).charge(branch).get(name));
                }
            }
        }
        return payments.stream()
                .reduce(
                        Rational.ZERO,
                        (one, two) -> Rational.of(
                                one.numerator()
                                        .multiply(two.denominator())
                                        .gcd(two.numerator().multiply(one.denominator())),
                                one.denominator().multiply(two.denominator())))
                .doubleValue();
    }

    /** To 1, 2 or 5 times a power of ten, as the step of an axis is. */
    public static BigDecimal roundUp(BigDecimal least) {
        BigDecimal power = BigDecimal.ONE.scaleByPowerOfTen(least.precision() - least.scale() - 1);
        return IntStream.of(1, 2, 5, 10)
                .mapToObj(factor -> power.multiply(BigDecimal.valueOf(factor)))
                .filter(each -> each.compareTo(least) >= 0)
                .findFirst()
                .orElseThrow();
    }

    /** None, unless all have an answer. */
    private static List<Range> ranges(Analysis analysis, List<String> queries) {
        analysis.request.resume();
        List<Range> ranges = new BoundsAnalysis(
                        analysis, analysis.request.input.script().askedQueries(queries.toArray(String[]::new)))
                .whole()
                .queries();
        return ranges.size() == queries.size() ? ranges : List.of();
    }
}
