package dev.lodestar.report;

import dev.lodestar.Limit;

/** What to try after a limit. */
public final class Advice {
    private static final String SMALLER =
            "smaller params (-p); a counter or a list that grows without end has no finite model.";

    /** After the time ran out with the whole model known. */
    public static final String WHILE_SOLVING =
            "Try a longer --timeout, or smaller params (-p). Enclosures (--float) often take less time than fractions.";

    private Advice() {}

    /** Whether the model was too large, so that a part of it might do. */
    public static boolean isOfSize(Limit limit) {
        return limit.kind() == Limit.Kind.STATES
                || limit.kind() == Limit.Kind.TIME
                || limit.kind() == Limit.Kind.MEMORY;
    }

    /** For a limit that {@link #isOfSize}, if the model is taken to be finite. */
    public static String forLargeModel(Limit limit) {
        return "Try " + more(limit) + ", or smaller params (-p).";
    }

    private static String more(Limit limit) {
        return switch (limit.kind()) {
            case STATES -> "a higher --max-states";
            case TIME -> "a longer --timeout";
            default -> "a larger heap (LODESTAR_OPTS=-Xmx32g)";
        };
    }

    public static String after(Limit limit) {
        return switch (limit.kind()) {
            case STATES, TIME, MEMORY -> "Try " + more(limit) + ", or " + SMALLER;
            case STEPS -> "Try a higher --max-steps, or another --seed.";
            case PRECISION -> "With --float, the search goes on to the end of the model or to a limit.";
            case SIZE -> "Try " + SMALLER;
            case INTERRUPTED, UNSUPPORTED, SKIPPED -> "Nothing was decided.";
        };
    }
}
