package dev.lodestar.report.html;

import static java.util.Objects.requireNonNull;

import dev.lodestar.Extreme;
import dev.lodestar.Range;
import dev.lodestar.mdp.Rational;
import dev.lodestar.report.Numbers;
import dev.lodestar.report.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The marks of an SVG chart. Across, places are percentages, so that it fits any width with text of one size. */
final class SeriesChart {
    private static final double LEFT = 13;
    private static final double RIGHT = 94;
    private static final double TOP = 14;
    private static final double BOTTOM = 174;

    /** How many fit under the axis on a phone. */
    private static final int LETTERS_ACROSS = 36;

    private final Map<String, List<Map<String, String>>> marks = new LinkedHashMap<>();

    private SeriesChart() {
        Stream.of("boxes", "lines", "dots", "labels").forEach(kind -> marks.put(kind, new ArrayList<>()));
    }

    /** Ranges side by side, evenly spaced. As steps they are bands; else they are joined into two curves. */
    static Map<String, Object> of(String title, List<String> names, List<Range> ranges, boolean asSteps) {
        Scale scale = Scale.covering(Scale.ends(ranges), asSteps);
        ToDoubleFunction<Rational> y = value -> BOTTOM - (BOTTOM - TOP) * scale.share(value);
        SeriesChart chart = new SeriesChart();
        for (Rational level : scale.ticks()) {
            chart.line("axis", LEFT, y.applyAsDouble(level), RIGHT, y.applyAsDouble(level));
            chart.label("end", LEFT - 1.5, y.applyAsDouble(level) + 4, Numbers.decimal(level, 3));
        }
        int longest = names.stream().mapToInt(Table::width).max().orElse(0);
        int spacing = 1 + ranges.size() * (longest + 1) / LETTERS_ACROSS;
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
                Rational here = Scale.end(ranges.get(index), side).orElse(null);
                Rational before = index == 0
                        ? null
                        : Scale.end(ranges.get(index - 1), side).orElse(null);
                if (here != null && asSteps) {
                    chart.line(kind, left, y.applyAsDouble(here), left + width, y.applyAsDouble(here));
                } else if (here != null) {
                    chart.dot(kind, middle, y.applyAsDouble(here));
                    if (before != null) {
                        chart.line(kind, middle - width, y.applyAsDouble(before), middle, y.applyAsDouble(here));
                    }
                }
            }
            if (index % spacing == 0) {
                chart.label("middle", middle, BOTTOM + 20, names.get(index));
            }
        }
        return chart.finish(title, 202);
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
