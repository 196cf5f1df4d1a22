package dev.lodestar.report.html;

import dev.lodestar.Decision;
import dev.lodestar.analysis.overview.Overview;

/** How a claim stands, for a reader. */
enum Status {
    REFUTED("refuted"),
    UNKNOWN("unknown"),
    /** A claim {@code not C} that holds. It is as its author expects, and yet the program lacks C. */
    FLAW("known flaw"),
    HOLDS("holds");

    final String label;

    Status(String label) {
        this.label = label;
    }

    static Status of(Decision decision, Overview content) {
        return switch (decision.verdict()) {
            case REFUTED -> REFUTED;
            case UNKNOWN -> UNKNOWN;
            case HOLDS -> content.claim(decision).isNegated() ? FLAW : HOLDS;
        };
    }
}
