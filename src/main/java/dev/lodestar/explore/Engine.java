package dev.lodestar.explore;

import dev.lodestar.mdp.Budget;

/** How to explore and solve. A precision of 0 asks for exact bounds. */
public record Engine(boolean reduces, int jobs, double precision, Budget budget) {
    public static final double DEFAULT_PRECISION = 1e-6;

    /** For the program's decision process. */
    public Strategy strategy() {
        return reduces ? Strategy.REDUCED : Strategy.PLAIN;
    }

    public Engine with(double otherPrecision, Budget otherBudget) {
        return new Engine(reduces, jobs, otherPrecision, otherBudget);
    }

    /** For work that gives an enclosure even if exact answers were asked for. */
    public double precisionOrDefault() {
        return precision > 0 ? precision : DEFAULT_PRECISION;
    }
}
