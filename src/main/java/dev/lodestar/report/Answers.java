package dev.lodestar.report;

import dev.lodestar.Bounds;
import dev.lodestar.Partial;
import dev.lodestar.Range;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds one query's answer among those of an instance. After a fault or a limit, only some queries have one. */
public final class Answers {
    private Answers() {}

    public static Optional<Range> range(Bounds bounds, String name) {
        return bounds.queries().stream()
                .filter(range -> range.name().equals(name))
                .findFirst();
    }

    /** Empty too if it says nothing. */
    public static Optional<Partial.Enclosure> enclosure(Bounds bounds, String name) {
        return bounds.partial().stream()
                .flatMap(partial -> partial.queries().stream())
                .filter(query -> query.name().equals(name) && query.isInformative())
                .findFirst();
    }

    /** What solving had reached at the time limit, without the queries of which it says nothing. */
    public static List<Range> extremes(Bounds bounds) {
        return bounds.partial().map(Partial::extremes).orElse(List.of()).stream()
                .filter(range -> enclosure(bounds, range.name()).isPresent() || isNarrowed(range))
                .toList();
    }

    /** The extremes of a probability may be known to be 0 and 1, which is all of its range and yet an answer. */
    private static boolean isNarrowed(Range range) {
        return range.min().hi() < range.max().lo();
    }

    /** Whether the time ran out while solving the whole model. */
    public static boolean isWhole(Bounds bounds) {
        return bounds.partial().filter(partial -> !partial.extremes().isEmpty()).isPresent();
    }

    /** By name, the text of each query that has an answer in any of them. */
    public static Map<String, String> queries(List<Bounds> all) {
        Map<String, String> texts = new LinkedHashMap<>();
        for (Bounds bounds : all) {
            bounds.queries().forEach(range -> texts.put(range.name(), range.query()));
            bounds.partial()
                    .ifPresent(partial -> partial.queries().forEach(query -> texts.put(query.name(), query.query())));
        }
        return texts;
    }
}
