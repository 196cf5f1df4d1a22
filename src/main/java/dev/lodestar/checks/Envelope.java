package dev.lodestar.checks;

import dev.lodestar.machine.Num;
import dev.lodestar.machine.Value;
import dev.lodestar.mdp.Objective;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The least and greatest probability of each part of the result's range, over all schedulers. */
public final class Envelope {
    private static final int MAX_POINTS = 40;

    private Envelope() {}

    /** By query: {@code P(result <= x)} if results are numbers, and else {@code P(result = x)}. Of many, some are picked. */
    public static Map<String, Extrema> of(Analysis analysis) {
        Int2ObjectMap<Value> results = analysis.model().results();
        List<Value> sorted = results.values().stream().sorted(Value::forReading).toList();
        boolean areNumbers = sorted.stream().allMatch(Num.class::isInstance);
        int count = Math.min(MAX_POINTS, sorted.size());
        Map<String, Extrema> envelope = new LinkedHashMap<>();
        for (int index = 1; index <= count; index++) {
            Value point = sorted.get((int) ((long) index * sorted.size() / count) - 1);
            Predicate<Value> counts = areNumbers ? result -> Value.forReading(result, point) <= 0 : point::equals;
            Objective objective = Objective.ofReaching(state -> counts.test(results.get(state)));
            envelope.put(
                    "P(result " + (areNumbers ? "<= " : "= ") + point.toFullString() + ")",
                    analysis.extrema(objective, analysis.engine().precision()));
        }
        return envelope;
    }
}
