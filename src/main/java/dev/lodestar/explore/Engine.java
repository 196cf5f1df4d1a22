package dev.lodestar.explore;

import dev.lodestar.mdp.Budget;

/** How to explore and solve. A precision of 0 asks for exact bounds. */
public record Engine(boolean reduces, int jobs, double precision, Budget budget) {
    /** For the program's decision process. */
    public Strategy strategy() {
        return reduces ? Strategy.REDUCED : Strategy.PLAIN;
    }
}
