package dev.lodestar;

import org.apache.commons.math3.fraction.BigFraction;

/** What a verdict rests on: an {@link Outcome}, or one of the records here. Later releases may add kinds. */
public interface Evidence {
    /** In a sentence, for people. */
    String describe();

    /** The bounds of a query, beside the number that a claim compares it with. */
    record Comparison(Range range, BigFraction claimed) implements Evidence {
        @Override
        public String describe() {
            return range + ", against " + Fractions.text(claimed);
        }
    }
}
