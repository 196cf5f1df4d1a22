package dev.lodestar.report.text;

import dev.lodestar.Census;
import dev.lodestar.Limit;
import dev.lodestar.report.Advice;
import dev.lodestar.report.Numbers;
import dev.lodestar.report.Table;
import dev.lodestar.source.Spelling;
import java.util.ArrayList;
import java.util.List;

/** What varies most among the states at a limit, and what to do about it. */
public final class CensusText {
    private CensusText() {}

    static List<String> lines(Census census, Limit limit, String file, boolean blamesParams) {
        List<String> lines = new ArrayList<>(List.of(heading(census)));
        lines.addAll(table(census, file).lines());
        lines.add("");
        lines.addAll(advice(census, limit, blamesParams));
        return lines;
    }

    public static String heading(Census census) {
        return "What has the most distinct values, in a sample of " + Numbers.count(census.sampled()) + " states:";
    }

    public static Table table(Census census, String file) {
        Table table = new Table();
        table.row("part", "seen at", "values");
        for (Census.Entry entry : census.entries()) {
            table.row(
                    entry.kind() == Census.Kind.LINE ? "local states" : name(entry),
                    entry.place()
                            .map(place -> (place.file().equals(file) ? "line " : place.file() + ":") + place.line())
                            .orElse(""),
                    Numbers.count(entry.values()),
                    entry.grows() ? "still growing" : "");
        }
        return table;
    }

    /** A sample cannot tell a part without a bound from one whose bound is far off, so this says only what was seen. */
    public static List<String> advice(Census census, Limit limit, boolean blamesParams) {
        String more = String.join(" ", Advice.after(limit, blamesParams));
        return census.entries().stream()
                .filter(Census.Entry::grows)
                .findFirst()
                .map(entry -> List.of(
                        "The " + name(entry) + " was still growing when the search stopped.",
                        "If it has no bound, no limit is high enough. "
                                + (entry.kind() == Census.Kind.COUNT
                                        ? "Bound the loop or the recursion that adds to it."
                                        : "Cap it, let it wrap around, or bound the loop that adds to it."),
                        "If it has one, the search needs more room. " + more))
                .orElse(List.of(
                        "Nothing in the sample kept growing. " + more,
                        "`lodestar sample` gives estimates, and stores no states."));
    }

    private static String name(Census.Entry entry) {
        return entry.kind() == Census.Kind.COUNT
                ? "number of " + entry.name()
                : Spelling.of(entry.kind()) + " `" + entry.name() + "`";
    }
}
