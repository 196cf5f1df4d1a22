package dev.lodestar;

import java.util.List;

/**
 * What a part of a model says of the whole. Faults in the rest were not looked for; if there is one, or if no scheduler
 * ends the run, the program has no bounds at all.
 *
 * @param states how many the part has
 * @param unexplored at least the greatest probability, over all schedulers, of leaving the part
 * @param extremes if the time ran out while solving, an enclosure of each extreme of each of {@code queries}; else empty.
 *     The part is then the whole model, which has no fault
 */
public record Partial(long states, double unexplored, List<Enclosure> queries, List<Range> extremes) {
    /** From a proper part of the model. */
    public Partial(long states, double unexplored, List<Enclosure> queries) {
        this(states, unexplored, queries, List.of());
    }

    /** Copies the lists. */
    public Partial {
        queries = List.copyOf(queries);
        extremes = List.copyOf(extremes);
    }

    /**
     * Under every scheduler that counts, the query's value lies from {@code lo} to {@code hi}. An end may be infinite.
     *
     * @param isInformative false if it is about as wide as what was known without a search, such as 0 to 1 for a probability
     */
    public record Enclosure(String name, String query, double lo, double hi, boolean isInformative) {
        /** It counts as informative if an end is finite. */
        public Enclosure(String name, String query, double lo, double hi) {
            this(name, query, lo, hi, Double.isFinite(lo) || Double.isFinite(hi));
        }
    }
}
