package dev.lodestar;

import java.util.List;
import java.util.Optional;

/**
 * What varies most in a sample of the states, after a search has met a limit on states, time or memory. It is a hint at
 * why the model is large, and proves nothing.
 *
 * @param sampled how many states were looked at
 * @param entries those that grow come first, and then those with the most values; lines come last
 */
public record Census(int sampled, List<Entry> entries) {
    /** Copies the list. */
    public Census {
        entries = List.copyOf(entries);
    }

    /** Later releases may add kinds. */
    public enum Kind {
        /** The cells that a variable leads to, or a field of a Java class. */
        CELL,
        VARIABLE,
        /** The local states of the threads that are at a line. */
        LINE,
        /** The number of threads, of cells, or of nested calls. */
        COUNT
    }

    /**
     * One part of the states.
     *
     * @param name words for people; empty for a line
     * @param place where a thread was while the part was in use
     * @param values how many distinct ones the sample has; the model may have more
     * @param grows whether its range of sizes widened all through the search. So does that of a counter whose bound is far off
     */
    public record Entry(Kind kind, String name, Optional<Place> place, int values, boolean grows) {}
}
