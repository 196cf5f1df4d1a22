package dev.lodestar.report.html;

import dev.lodestar.Bound;
import dev.lodestar.Extreme;
import dev.lodestar.Range;
import dev.lodestar.analysis.overview.SchedulerComparison;
import dev.lodestar.mdp.Rational;
import dev.lodestar.report.Numbers;
import dev.lodestar.report.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Ranges, one under the other on a shared scale. Their labels are ordinary text, which wraps. */
final class IntervalChart {
    private static final int DIGITS = 3;
    private static final int MOST_DIGITS = 12;
    private static final int LONGEST_LABEL = 200;

    /** An enclosure of an extreme that is wider than this share of the scale is drawn as such. */
    private static final double VISIBLE = 0.005;

    record Row(String label, Range range) {}

    private IntervalChart() {}

    /** A claimed value is drawn as a line across all rows. */
    static Map<String, Object> of(List<Row> rows, @Nullable BigFraction claimed) {
        List<Rational> values =
                new ArrayList<>(Scale.ends(rows.stream().map(Row::range).toList()));
        Optional<Rational> claim = Optional.ofNullable(claimed).map(Rational::of);
        claim.ifPresent(values::add);
        if (rows.stream().anyMatch(row -> Numbers.isUnbounded(row.range.max()))) {
            // Room for the bar to run on.
            values.add(values.stream()
                    .map(value -> value.add(value))
                    .reduce(Rational.of(10), BinaryOperator.maxBy(Comparator.naturalOrder())));
        }
        Scale scale = Scale.covering(
                values, rows.stream().allMatch(row -> row.range.query().startsWith("P")));
        List<Map<String, Object>> drawn =
                rows.stream().map(row -> row(row, scale)).toList();
        return Map.of(
                "rows",
                drawn,
                "isHatched",
                drawn.stream().anyMatch(row -> Boolean.TRUE.equals(row.get("isEnclosed"))),
                "ticks",
                scale.ticks().stream()
                        .map(tick ->
                                Map.of("at", Views.percent(scale.share(tick)), "text", Numbers.decimal(tick, DIGITS)))
                        .toList(),
                "claimed",
                claim.stream()
                        .map(value -> Map.of(
                                "at", Views.percent(scale.share(value)), "text", Numbers.decimal(value, DIGITS + 1)))
                        .toList());
    }

    private static Map<String, Object> row(Row row, Scale scale) {
        Range range = row.range;
        double from = Scale.end(range, Extreme.MIN)
                .map(scale::share)
                .orElse(range.min().isInfinite() ? 1.0 : 0.0);
        double to = Scale.end(range, Extreme.MAX).map(scale::share).orElse(1.0);
        List<Map<String, String>> ends = new ArrayList<>();
        boolean isEnclosed = false;
        for (Extreme side : Extreme.values()) {
            Bound bound = side == Extreme.MIN ? range.min() : range.max();
            boolean isKnown = bound.exact().isPresent()
                    || (Double.isFinite(bound.hi() - bound.lo())
                            && scale.share(Rational.exactly(bound.hi())) - scale.share(Rational.exactly(bound.lo()))
                                    < VISIBLE);
            if (isKnown) {
                ends.add(Map.of(
                        "side",
                        side == Extreme.MIN ? "low" : "high",
                        "at",
                        Views.percent(side == Extreme.MIN ? from : to)));
            }
            isEnclosed |= !isKnown && !bound.isInfinite();
        }
        return Map.of(
                "label",
                Table.clip(row.label, LONGEST_LABEL),
                "from",
                Views.percent(from),
                "length",
                Views.percent(to - from),
                "isEnclosed",
                isEnclosed,
                "isUnbounded",
                Numbers.isUnbounded(range.max()),
                "ends",
                range.isConstant() ? List.of(Map.of("side", "both", "at", Views.percent(from))) : ends,
                "value",
                isEnclosed
                        ? "within "
                                + Numbers.enclosure(
                                        range.min().lo(), range.max().hi())
                        : text(range, "~ "));
    }

    /** With enough digits to tell its ends apart, and after that word if it is rounded. */
    static String text(Range range, String about) {
        Rational least = Scale.end(range, Extreme.MIN).orElse(null);
        Rational greatest = Scale.end(range, Extreme.MAX).orElse(null);
        if (least == null || greatest == null) {
            return least == null
                    ? "infinite"
                    : (isExact(range.min(), DIGITS) ? "" : about) + Numbers.decimal(least, DIGITS) + " to infinity";
        }
        boolean differs = SchedulerComparison.endsDiffer(range);
        int digits = differs ? Numbers.digitsApart(least, greatest, DIGITS, MOST_DIGITS) : DIGITS;
        String from = Numbers.decimal(least, digits);
        String to = Numbers.decimal(greatest, digits);
        return (isExact(range.min(), digits) && isExact(range.max(), digits) ? "" : about)
                + from
                + (differs ? " to " + (to.equals(from) ? "slightly more" : to) : "");
    }

    private static boolean isExact(Bound bound, int digits) {
        return bound.exact()
                .map(Rational::of)
                .filter(value -> Numbers.isExactIn(value, digits))
                .isPresent();
    }
}
