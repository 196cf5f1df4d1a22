package dev.lodestar.report.html;

import static java.util.Objects.requireNonNull;

import dev.lodestar.Bound;
import dev.lodestar.Extreme;
import dev.lodestar.Range;
import dev.lodestar.mdp.Rational;
import dev.lodestar.report.Numbers;
import dev.lodestar.report.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The marks of an SVG chart. Across, places are percentages, so that it fits any width with text of one size. */
public final class Chart {
    private static final double LEFT = 13;
    private static final double RIGHT = 94;
    private static final double TOP = 14;
    private static final double BOTTOM = 174;
    private static final int LABELS = 10;

    private final Map<String, List<Map<String, String>>> marks = new LinkedHashMap<>();

    private Chart() {
        Stream.of("boxes", "lines", "dots", "labels").forEach(kind -> marks.put(kind, new ArrayList<>()));
    }

    /** A range on a number line, beside the value that a claim names. */
    public static Map<String, Object> interval(Range range, @Nullable BigFraction claimed) {
        Rational lo = Numbers.value(range.min(), Extreme.MIN);
        Rational mark = claimed == null ? lo : Rational.of(claimed);
        Rational furthest = Collections.max(List.of(lo, mark));
        Rational hi = Numbers.isUnbounded(range.max())
                ? furthest.add(furthest).add(Rational.ONE)
                : Numbers.value(range.max(), Extreme.MAX);
        Rational from = Collections.min(List.of(lo, mark));
        Rational to = Collections.max(List.of(hi, mark));
        ToDoubleFunction<Rational> x = value -> 12 + 76 * share(value, from, to);
        Chart chart = new Chart();
        chart.line("axis", 2, 36, 98, 36);
        chart.box("band", x.applyAsDouble(lo), 30, Numbers.isUnbounded(range.max()) ? 98 : x.applyAsDouble(hi), 42);
        chart.dot("low", x.applyAsDouble(lo), 36);
        boolean isNarrow = x.applyAsDouble(hi) - x.applyAsDouble(lo) < 14;
        String least = Numbers.decimal(lo, 4);
        String greatest = Numbers.isUnbounded(range.max()) ? "no bound" : Numbers.decimal(hi, 4);
        chart.label(
                "middle",
                x.applyAsDouble(lo),
                62,
                (isNarrow && !least.equals(greatest)) ? least + " to " + greatest : least);
        if (!isNarrow) {
            chart.label("middle", x.applyAsDouble(hi), 62, greatest);
        }
        if (!Numbers.isUnbounded(range.max())) {
            chart.dot("high", x.applyAsDouble(hi), 36);
        }
        if (claimed != null) {
            chart.line("claimed", x.applyAsDouble(mark), 20, x.applyAsDouble(mark), 48);
            chart.label("middle", x.applyAsDouble(mark), 14, "claim: " + Numbers.decimal(mark, 4));
        }
        return chart.finish(range.toString(), 70);
    }

    /** Ranges side by side, evenly spaced. As steps they are bands; else they are joined into two curves. */
    static Map<String, Object> series(String title, List<String> names, List<Range> ranges, boolean asSteps) {
        List<Rational> ends = ranges.stream()
                .flatMap(range -> Stream.of(Extreme.values()).flatMap(side -> end(range, side).stream()))
                .sorted()
                .toList();
        Rational from = asSteps || ends.isEmpty() ? Rational.ZERO : ends.get(0);
        Rational to = asSteps || ends.isEmpty() ? Rational.ONE : ends.get(ends.size() - 1);
        ToDoubleFunction<Rational> y = value -> BOTTOM - (BOTTOM - TOP) * share(value, from, to);
        Chart chart = new Chart();
        for (Rational level :
                from.equals(to) ? List.of(from) : List.of(from, from.add(to).divide(Rational.of(2)), to)) {
            chart.line("axis", LEFT, y.applyAsDouble(level), RIGHT, y.applyAsDouble(level));
            chart.label("end", LEFT - 1.5, y.applyAsDouble(level) + 4, Numbers.decimal(level, 3));
        }
        double width = (RIGHT - LEFT) / ranges.size();
        for (int index = 0; index < ranges.size(); index++) {
            double left = LEFT + index * width;
            double middle = left + width / 2;
            if (asSteps) {
                chart.box(
                        "band",
                        left,
                        y.applyAsDouble(Numbers.value(ranges.get(index).max(), Extreme.MAX)),
                        left + width,
                        y.applyAsDouble(Numbers.value(ranges.get(index).min(), Extreme.MIN)));
            }
            for (Extreme side : Extreme.values()) {
                String kind = side == Extreme.MIN ? "low" : "high";
                Rational here = end(ranges.get(index), side).orElse(null);
                Rational before =
                        index == 0 ? null : end(ranges.get(index - 1), side).orElse(null);
                if (here != null && asSteps) {
                    chart.line(kind, left, y.applyAsDouble(here), left + width, y.applyAsDouble(here));
                } else if (here != null) {
                    chart.dot(kind, middle, y.applyAsDouble(here));
                    if (before != null) {
                        chart.line(kind, middle - width, y.applyAsDouble(before), middle, y.applyAsDouble(here));
                    }
                }
            }
            if (index % ((ranges.size() + LABELS - 1) / LABELS) == 0) {
                chart.label("middle", middle, BOTTOM + 20, Table.clip(names.get(index), 8));
            }
        }
        return chart.finish(title, 202);
    }

    /** Empty if it is infinite. */
    private static Optional<Rational> end(Range range, Extreme side) {
        Bound bound = side == Extreme.MIN ? range.min() : range.max();
        return Numbers.isUnbounded(bound) ? Optional.empty() : Optional.of(Numbers.value(bound, side));
    }

    private static double share(Rational value, Rational from, Rational to) {
        return from.equals(to)
                ? 0.5
                : value.subtract(from).divide(to.subtract(from)).doubleValue();
    }

    private void box(String kind, double left, double top, double right, double bottom) {
        add(
                "boxes",
                Map.of(
                        "kind",
                        kind,
                        "x",
                        place(left),
                        "y",
                        place(top),
                        "width",
                        place(right - left),
                        "height",
                        place(bottom - top)));
    }

    private void line(String kind, double x1, double y1, double x2, double y2) {
        add("lines", Map.of("kind", kind, "x1", place(x1), "y1", place(y1), "x2", place(x2), "y2", place(y2)));
    }

    private void dot(String kind, double x, double y) {
        add("dots", Map.of("kind", kind, "x", place(x), "y", place(y)));
    }

    private void label(String anchor, double x, double y, String text) {
        add("labels", Map.of("anchor", anchor, "x", place(x), "y", place(y), "text", text));
    }

    private void add(String kind, Map<String, String> mark) {
        requireNonNull(marks.get(kind)).add(mark);
    }

    private static String place(double coordinate) {
        return String.format(Locale.ROOT, "%.2f", coordinate);
    }

    private Map<String, Object> finish(String description, int height) {
        Map<String, Object> chart = new HashMap<>(marks);
        chart.put("description", description);
        chart.put("chartHeight", height);
        return chart;
    }
}
