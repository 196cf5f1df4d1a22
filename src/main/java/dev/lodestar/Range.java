package dev.lodestar;

import java.util.Locale;

/** The infimum and the supremum of a query, over the schedulers of one kind that count. */
public record Range(String name, String query, Bound min, Bound max, Scheduling scheduling) {
    /** Over the adaptive schedulers. */
    public Range(String name, String query, Bound min, Bound max) {
        this(name, query, min, max, Scheduling.ADAPTIVE);
    }

    /** Whether the query is known to have one value under all of them. */
    public boolean isConstant() {
        return min.exact().isPresent() && min.exact().equals(max.exact());
    }

    @Override
    public String toString() {
        String under =
                " under the " + scheduling.name().toLowerCase(Locale.ROOT).replace('_', '-') + " scheduler";
        return query
                + (isConstant() ? " is " + min : " ranges from " + min + " to " + max)
                + (scheduling == Scheduling.ADAPTIVE ? "" : under);
    }
}
