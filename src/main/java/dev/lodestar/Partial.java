package dev.lodestar;

import java.util.List;

/**
 * What a part of a model says of the whole. Faults in the rest were not looked for; if there is one, or if no scheduler
 * ends the run, the program has no bounds at all.
 *
 * @param states how many the part has
 * @param unexplored at least the greatest probability, over all schedulers, of leaving the part
 */
public record Partial(long states, double unexplored, List<Enclosure> queries) {
    /** Copies the list. */
    public Partial {
        queries = List.copyOf(queries);
    }

    /** Under every scheduler that counts, the query's value lies from {@code lo} to {@code hi}. An end may be infinite. */
    public record Enclosure(String name, String query, double lo, double hi) {}
}
