package dev.lodestar.report;

import dev.lodestar.Exploration;
import dev.lodestar.Limit;
import java.util.List;

/** What to try after a limit. Where no mend is known to help, there is none. */
public final class Advice {
    private static final int FEW_STATES = 1000;

    private Advice() {}

    /** Whether the search for the model has run out of states, time or memory. */
    public static boolean isOfSearch(Limit limit) {
        return isWhile(limit, "exploring")
                && List.of(Limit.Kind.STATES, Limit.Kind.TIME, Limit.Kind.MEMORY)
                        .contains(limit.kind());
    }

    /** Whether smaller params are likely to help. If a small model is slow to solve, the cause may as well be the query. */
    public static boolean blamesParams(Limit limit, Exploration exploration) {
        return !exploration.params().isEmpty() && !(isWhile(limit, "solving") && exploration.states() < FEW_STATES);
    }

    /** After the time ran out with the whole model known. */
    public static List<String> whileSolving(Limit limit, boolean blamesParams) {
        return isWhile(limit, "solving")
                ? List.of(more(limit, blamesParams) + " Enclosures (--float) often take less time than fractions.")
                : after(limit, blamesParams);
    }

    /** One line, or none. */
    public static List<String> after(Limit limit, boolean blamesParams) {
        return switch (limit.kind()) {
            case STATES, TIME, MEMORY -> List.of(more(limit, blamesParams));
            case STEPS -> List.of("Try a higher --max-steps, or another --seed.");
            case PRECISION -> List.of("With --float, the search goes on to the end of the model or to a limit.");
            case SIZE, INTERRUPTED, UNSUPPORTED, SKIPPED -> List.of();
        };
    }

    private static String more(Limit limit, boolean blamesParams) {
        String more = "Try "
                + switch (limit.kind()) {
                    case STATES -> "a higher --max-states";
                    case TIME -> "a longer --timeout";
                    default -> "a larger heap (LODESTAR_OPTS=-Xmx32g)";
                };
        if (isWhile(limit, "unfolding the costs")) {
            return more + ", or a query about smaller costs: each total that a cost can have takes work of its own.";
        } else if (isWhile(limit, "sampling") && limit.kind() == Limit.Kind.TIME) {
            return more + ", or fewer --runs.";
        }
        return more + (blamesParams ? ", or smaller params (-p)." : ".");
    }

    private static boolean isWhile(Limit limit, String phase) {
        return limit.message().endsWith(" while " + phase);
    }
}
