package dev.lodestar.analysis.sampling;

import java.io.Serializable;
import java.util.TreeMap;
import org.apache.commons.math3.fraction.BigFraction;

/** What some runs say of one query. */
public final class Tally implements Serializable {
    /** Of the runs that count for it. */
    final Moments moments = new Moments();

    /** For a quantile, how many runs have each value. */
    final TreeMap<BigFraction, Long> histogram = new TreeMap<>();

    void add(Tally other) {
        moments.add(other.moments);
        other.histogram.forEach((value, count) -> histogram.merge(value, count, Long::sum));
    }
}
