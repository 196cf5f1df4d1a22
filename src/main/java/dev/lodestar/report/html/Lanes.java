package dev.lodestar.report.html;

import dev.lodestar.Step;
import dev.lodestar.report.Table;
import dev.lodestar.report.Trace;
import dev.lodestar.report.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A run, drawn with a lane for each thread and time going down. */
final class Lanes {
    /** With more threads there is one lane, and each step names its thread. */
    private static final int MOST_LANES = 6;

    private static final int COLOURS = 6;
    private static final int LONGEST_STEP = 120;

    /** The first row of the grid has the headings, and its first column the lines. */
    private static final int FIRST = 2;

    private final Listings listings;

    Lanes(Listings listings) {
        this.listings = listings;
    }

    /** None for no steps. */
    List<Map<String, Object>> of(List<Trace.Row> rows) {
        return of(rows, Trace.threads(Trace.steps(rows)));
    }

    /** With these lanes, so that two runs line up. */
    List<Map<String, Object>> of(List<Trace.Row> rows, List<Integer> threads) {
        boolean hasLanes = threads.size() <= MOST_LANES;
        List<Map<String, Object>> drawn = new ArrayList<>();
        for (Trace.Row row : rows) {
            Map<String, Object> view =
                    new HashMap<>(Map.of("row", drawn.size() + FIRST, "step", List.of(), "note", ""));
            if (row instanceof Trace.Shown shown) {
                view.put("step", step(shown.step()));
                view.put("lane", hasLanes ? threads.indexOf(shown.step().thread()) + FIRST : FIRST);
                view.put("who", hasLanes ? "" : Words.thread(shown.step().thread()));
            } else {
                view.put("note", row instanceof Trace.Folded folded ? folded.text() : ((Trace.Note) row).text());
            }
            drawn.add(view);
        }
        List<Map<String, Object>> lanes = IntStream.range(0, hasLanes ? threads.size() : 0)
                .mapToObj(index -> Map.<String, Object>of(
                        "lane",
                        index + FIRST,
                        "name",
                        Words.thread(threads.get(index)),
                        "colour",
                        colour(threads.get(index))))
                .toList();
        return rows.isEmpty()
                ? List.of()
                : List.of(Map.of(
                        "heads",
                        lanes,
                        "count",
                        Math.max(1, lanes.size()),
                        "end",
                        drawn.size() + FIRST,
                        "rows",
                        drawn));
    }

    Map<String, Object> step(Step step) {
        Map<String, Object> view = new HashMap<>(listings.link(step.place()));
        view.put("text", Table.clip(step.text(), LONGEST_STEP));
        view.put("gives", Table.clip(step.value().orElse(""), LONGEST_STEP));
        view.put("colour", colour(step.thread()));
        return view;
    }

    /** Main has one of its own. */
    static int colour(int thread) {
        return thread == 0 ? 0 : 1 + (thread - 1) % (COLOURS - 1);
    }

    List<Map<String, Object>> captioned(Map<String, List<Trace.Row>> runs) {
        return runs.entrySet().stream()
                .map(run -> Map.<String, Object>of(
                        "caption", run.getKey().replaceFirst(":$", ""), "lanes", of(run.getValue())))
                .toList();
    }
}
