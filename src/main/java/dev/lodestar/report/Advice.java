package dev.lodestar.report;

import dev.lodestar.Limit;

/** What to try after a limit. */
public final class Advice {
    private static final String SMALLER =
            "smaller params (-p); a counter or a list that grows without end has no finite model.";

    private Advice() {}

    /** Whether the model was too large, so that a part of it might do. */
    public static boolean isOfSize(Limit limit) {
        return limit.kind() == Limit.Kind.STATES
                || limit.kind() == Limit.Kind.TIME
                || limit.kind() == Limit.Kind.MEMORY;
    }

    public static String after(Limit limit) {
        return switch (limit.kind()) {
            case STATES -> "Try a higher --max-states, or " + SMALLER;
            case STEPS -> "Try a higher --max-steps, or another --seed.";
            case TIME -> "Try a longer --timeout, or " + SMALLER;
            case MEMORY -> "Try a larger heap (LODESTAR_OPTS=-Xmx32g), or " + SMALLER;
            case PRECISION -> "With --float, the search goes on to the end of the model or to a limit.";
            case SIZE -> "Try " + SMALLER;
            case INTERRUPTED, UNSUPPORTED, SKIPPED -> "Nothing was decided.";
        };
    }
}
