package dev.lodestar.report.html;

import dev.lodestar.Decision;
import java.util.regex.Pattern;

/** How a claim stands, for a reader. */
enum Status {
    REFUTED("refuted"),
    UNKNOWN("unknown"),
    /** A claim {@code not C} that holds. It is as its author expects, and yet the program lacks C. */
    FLAW("known flaw"),
    HOLDS("holds");

    private static final Pattern NOT = Pattern.compile("\\Gnot\\b\\s*");

    final String label;

    Status(String label) {
        this.label = label;
    }

    static Status of(Decision decision) {
        return switch (decision.verdict()) {
            case REFUTED -> REFUTED;
            case UNKNOWN -> UNKNOWN;
            case HOLDS -> NOT.matcher(decision.claim()).results().count() % 2 == 1 ? FLAW : HOLDS;
        };
    }

    /** The property that a known flaw denies. */
    static String denied(Decision decision) {
        return NOT.matcher(decision.claim()).replaceAll("");
    }
}
