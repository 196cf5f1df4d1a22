package dev.lodestar.analysis;

import dev.lodestar.Scheduling;
import dev.lodestar.machine.value.Num;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Objective;
import dev.lodestar.query.Extrema;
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
public record Envelope(boolean isCumulative, Map<String, Extrema> points, Scheduling schedulers) {
    private static final int MAX_POINTS = 40;

    public static Envelope of(Analysis analysis) {
        Int2ObjectMap<Value> results = analysis.model().results();
        List<Value> sorted = results.values().stream().sorted(Value::forReading).toList();
        boolean areNumbers = sorted.stream().allMatch(Num.class::isInstance);
        int count = Math.min(MAX_POINTS, sorted.size());
        Map<String, Extrema> points = new LinkedHashMap<>();
        for (int index = 1; index <= count; index++) {
            Value point = sorted.get((int) ((long) index * sorted.size() / count) - 1);
            Predicate<Value> counts = areNumbers ? result -> Value.forReading(result, point) <= 0 : point::equals;
            Objective objective = Objective.ofReaching(state -> counts.test(results.get(state)));
            points.put(
                    point.toFullString(),
                    analysis.extrema(objective, analysis.engine().precision()));
        }
        return new Envelope(areNumbers, points, analysis.engine().schedulers());
    }

    public String query(String point) {
        return "P(result " + (isCumulative ? "<= " : "= ") + point + ")";
    }
}
