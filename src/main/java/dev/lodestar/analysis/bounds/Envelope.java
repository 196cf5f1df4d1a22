package dev.lodestar.analysis.bounds;

import dev.lodestar.Range;
import dev.lodestar.analysis.Analysis;
import dev.lodestar.machine.value.Num;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Objective;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * The least and greatest probability of each part of the result's range, over all schedulers.
 *
 * @param isCumulative whether results are numbers, so that a part is {@code result <= x}, and not {@code result = x}
 * @param points by the text of {@code x}, in ascending order. Of many results, some are picked
 */
public record Envelope(boolean isCumulative, Map<String, Range> points) {
    private static final int MAX_POINTS = 40;

    /** It has no points if there are no bounds. */
    public static Envelope of(Analysis analysis) {
        return analysis.ask(() -> solve(analysis)).orElse(new Envelope(true, Map.of()));
    }

    private static Envelope solve(Analysis analysis) {
        Int2ObjectMap<Value> results = analysis.model().results();
        List<Value> sorted = results.values().stream().sorted(Value::forReading).toList();
        boolean areNumbers = sorted.stream().allMatch(Num.class::isInstance);
        int count = Math.min(MAX_POINTS, sorted.size());
        Map<String, Range> points = new LinkedHashMap<>();
        for (int index = 1; index <= count; index++) {
            Value point = sorted.get((int) ((long) index * sorted.size() / count) - 1);
            Predicate<Value> counts = areNumbers ? result -> Value.forReading(result, point) <= 0 : point::equals;
            Objective objective = Objective.ofReaching(state -> counts.test(results.get(state)));
            String query = query(areNumbers, point.toFullString());
            points.put(
                    point.toFullString(),
                    analysis.process()
                            .extrema(objective, analysis.engine().precision())
                            .range(query, query, analysis.schedulers.kind()));
        }
        return new Envelope(areNumbers, points);
    }

    public List<Range> ranges() {
        return List.copyOf(points.values());
    }

    public String query(String point) {
        return query(isCumulative, point);
    }

    private static String query(boolean isCumulative, String point) {
        return "P(result " + (isCumulative ? "<= " : "= ") + point + ")";
    }
}
