package dev.lodestar;

import java.util.Optional;

/**
 * One effect in a run.
 *
 * @param thread 0 for the main thread; the others are numbered as they start
 * @param text the effect, in the program's own words
 * @param value what it gave, if anything
 */
public record Step(int thread, Place place, String text, Optional<String> value, Kind kind) {
    /** Later releases may add kinds. */
    public enum Kind {
        EFFECT,
        RETURN,
        /** A thread waits for all that it has forked. */
        JOIN
    }

    /** Of the kind that has these words in a run. */
    public Step(int thread, Place place, String text, Optional<String> value) {
        this(
                thread,
                place,
                text,
                value,
                text.equals("return") ? Kind.RETURN : text.equals("join its threads") ? Kind.JOIN : Kind.EFFECT);
    }
}
