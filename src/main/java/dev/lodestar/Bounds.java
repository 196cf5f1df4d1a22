package dev.lodestar;

import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;

/**
 * The answer of {@link Program#bounds}.
 *
 * @param queries none after a limit. After a fault, or if no scheduler counts, only {@code P(returns)} and {@code P(faults)}. A limit on the search for oblivious sequences
 *     leaves enclosures here
 * @param partial after a limit, what the likeliest states say of the queries, or what solving had reached
 */
public record Bounds(Exploration exploration, List<Range> queries, Optional<Partial> partial) {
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
