package dev.lodestar.analysis.sampling;

import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Beta;

/** A 95% confidence interval, rounded outward. Both ends are infinite if the runs support none. */
public record Confidence(double lo, double hi) {
    private static final double TAIL = 0.025;

    /** Student's t covers far less than it says if fewer runs share the variance. */
    private static final int FEWEST_RUNS = 25;

    /** Past this the quantile shrinks by about a millionth, and the library's error grows. */
    private static final long MOST_DEGREES = 1_000_000;

    static final Confidence NONE = new Confidence(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** Student's t. */
    public static Confidence ofMean(Moments values) {
        if (!values.spreadsOver(FEWEST_RUNS)) {
            return NONE;
        }
        double degrees = (double) Math.min(values.count() - 1, MOST_DEGREES);
        double errors = new TDistribution(degrees).inverseCumulativeProbability(1 - TAIL);
        return new Confidence(Math.nextDown(values.meanPlus(-errors)), Math.nextUp(values.meanPlus(errors)));
    }

    /** Clopper and Pearson's. */
    public static Confidence ofProbability(long hits, long runs) {
        return new Confidence(least(hits, runs), Math.min(1, Math.nextUp(1 - least(runs - hits, runs))));
    }

    /**
     * The probability at which so many hits or more have the chance {@link #TAIL}, from below. It bisects down to
     * adjacent doubles, since the library's inverse has an absolute error, which swamps a small probability.
     */
    private static double least(long hits, long runs) {
        if (hits == 0) {
            return 0;
        }
        // The relative error of the beta function grows with the runs.
        double tail = TAIL / (1 + 1e-12 + 1e-15 * (double) runs);
        double below = 0;
        double above = (double) hits / (double) runs;
        for (double middle = above / 2; below < middle && middle < above; middle = (below + above) / 2) {
            if (Beta.regularizedBeta(middle, (double) hits, (double) (runs - hits + 1)) <= tail) {
                below = middle;
            } else {
                above = middle;
            }
        }
        return below;
    }
}
