package dev.lodestar;

import java.util.List;
import java.util.NoSuchElementException;

/** The answer of {@link Program#bounds}. It has no queries after a fault or a limit, or if no scheduler counts. */
public record Bounds(Exploration exploration, List<Range> queries) {
    public Bounds {
        queries = List.copyOf(queries);
    }

    /** The query of that name; one that was given as text has its text as its name. */
    public Range query(String name) {
        for (Range range : queries) {
            if (range.name().equals(name)) {
                return range;
            }
        }
        throw new NoSuchElementException("there are no bounds for `" + name + "`");
    }
}
