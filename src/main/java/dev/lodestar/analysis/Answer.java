package dev.lodestar.analysis;

import dev.lodestar.Bounds;
import dev.lodestar.Estimates;
import dev.lodestar.Outcome;
import dev.lodestar.Partial;
import dev.lodestar.Range;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What is known of one query. */
public sealed interface Answer {
    /** Both extremes, each a fraction or infinite. */
    record Exact(Range range) implements Answer {}

    /**
     * Guaranteed bounds on its value.
     *
     * @param extremes an enclosure of each, if the whole model is known
     * @param within at a limit, an interval that holds the value under every scheduler, unless that says nothing
     */
    record Enclosed(Optional<Range> extremes, Optional<Partial.Enclosure> within) implements Answer {}

    /** From runs under one scheduler. */
    record Estimated(Estimates.Estimate estimate) implements Answer {
        public boolean hasInterval() {
            return !(Double.isInfinite(estimate.lo()) && Double.isInfinite(estimate.hi()));
        }
    }

    /** After a fault or a limit, only some queries have a value. */
    record Undecided(Outcome reason) implements Answer {}

    static Answer of(Bounds bounds, String name) {
        Optional<Range> solved = bounds.queries().stream()
                .filter(range -> range.name().equals(name))
                .findFirst();
        if (solved.isPresent()) {
            boolean isExact = Stream.of(solved.get().min(), solved.get().max())
                    .allMatch(end -> end.exact().isPresent() || end.isInfinite());
            return isExact ? new Exact(solved.get()) : new Enclosed(solved, Optional.empty());
        }
        Optional<Partial.Enclosure> within = bounds.partial().stream()
                .flatMap(partial -> partial.queries().stream())
                .filter(query -> query.name().equals(name) && query.isInformative())
                .findFirst();
        return within.isPresent()
                ? new Enclosed(Optional.empty(), within)
                : new Undecided(bounds.exploration().outcome());
    }

    /** Its extremes, if solving has come to an end. */
    default Optional<Range> solved() {
        return this instanceof Exact exact
                ? Optional.of(exact.range)
                : this instanceof Enclosed enclosed ? enclosed.extremes : Optional.empty();
    }

    /** What solving had reached at the time limit. The extremes of a probability may be known to be 0 and 1, which is all of its range and yet an answer. */
    static List<Range> reached(Bounds bounds) {
        return bounds.partial().map(Partial::extremes).orElse(List.of()).stream()
                .filter(range -> of(bounds, range.name()) instanceof Enclosed
                        || range.min().hi() < range.max().lo())
                .toList();
    }

    /** Whether the time ran out while solving the whole model. */
    static boolean isWhole(Bounds bounds) {
        return bounds.partial().filter(partial -> !partial.extremes().isEmpty()).isPresent();
    }

    /** By name, the text of each query that has an answer in any of them. */
    static Map<String, String> queries(List<Bounds> all) {
        Map<String, String> texts = new LinkedHashMap<>();
        for (Bounds bounds : all) {
            bounds.queries().forEach(range -> texts.put(range.name(), range.query()));
            bounds.partial()
                    .ifPresent(partial -> partial.queries().forEach(query -> texts.put(query.name(), query.query())));
        }
        return texts;
    }
}
