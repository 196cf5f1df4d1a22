package dev.lodestar.report;

import dev.lodestar.Decision;
import dev.lodestar.Evidence;
import dev.lodestar.Place;
import dev.lodestar.Step;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The rows in which a run is shown. Text and pages fold the same steps. */
public final class Trace {
    /** Nothing interleaves with a stretch of one thread, so of a long one only the ends are shown. */
    private static final int LONGEST_STRETCH = 9;

    private static final int KEPT_AT_ENDS = 3;
    private static final int MOST_ROWS = 100;

    public sealed interface Row {}

    public record Shown(Step step) implements Row {}

    public record Folded(List<Step> steps) implements Row {
        public String text() {
            boolean isOneThread = threads(steps).size() == 1;
            return "... " + Numbers.count(steps.size()) + " more steps"
                    + (isOneThread ? " of " + Words.thread(steps.get(0).thread()) : "");
        }
    }

    /** Stands between two steps. */
    public record Note(String text) implements Row {}

    private Trace() {}

    public static List<Row> whole(List<Step> steps) {
        return steps.stream().<Row>map(Shown::new).toList();
    }

    public static List<Row> folded(List<Step> steps) {
        List<Row> rows = new ArrayList<>();
        for (int first = 0, end = 0; first < steps.size(); first = end) {
            while (end < steps.size()
                    && steps.get(end).thread() == steps.get(first).thread()) {
                end++;
            }
            List<Row> stretch = whole(steps.subList(first, end));
            rows.addAll(stretch.size() > LONGEST_STRETCH ? keepingEnds(stretch, KEPT_AT_ENDS) : stretch);
        }
        return rows.size() > MOST_ROWS + 1 ? keepingEnds(rows, MOST_ROWS / 2) : rows;
    }

    private static List<Row> keepingEnds(List<Row> rows, int kept) {
        List<Row> fewer = new ArrayList<>(rows.subList(0, kept));
        fewer.add(new Folded(steps(rows.subList(kept, rows.size() - kept))));
        fewer.addAll(rows.subList(rows.size() - kept, rows.size()));
        return fewer;
    }

    /** The folded ones too. */
    public static List<Step> steps(List<Row> rows) {
        return rows.stream()
                .flatMap(row -> row instanceof Shown shown
                        ? Stream.of(shown.step())
                        : row instanceof Folded folded ? folded.steps().stream() : Stream.<Step>empty())
                .toList();
    }

    /** Without the joins and the empty returns, which say nothing of a value. */
    public static List<Step> telling(List<Step> steps) {
        return steps.stream()
                .filter(step -> step.value().isPresent() || step.kind() == Step.Kind.EFFECT)
                .toList();
    }

    public static List<Integer> threads(List<Step> steps) {
        return steps.stream().map(Step::thread).distinct().sorted().toList();
    }

    /** By their headings, the runs that show a verdict's evidence. */
    public static Map<String, List<Row>> behind(Decision decision) {
        Evidence evidence =
                decision.endlessRun().isPresent() ? decision.endlessRun().get() : decision.evidence();
        Map<String, List<Row>> runs = new LinkedHashMap<>();
        if (evidence instanceof Evidence.Conflict conflict) {
            runs.put("A run with both steps:", folded(conflict.trace()));
        } else if (evidence instanceof Evidence.Loop loop) {
            runs.put("The way into the loop:", folded(loop.wayIn()));
            runs.put("One round of the loop:", whole(loop.round()));
        } else if (evidence instanceof Evidence.Irreducible irreducible) {
            runs.put("A run that gets there:", folded(irreducible.trace()));
        }
        runs.values().removeIf(List::isEmpty);
        return runs;
    }

    /** The step and what it gave, in at most so many characters. */
    public static String text(Step step, int most) {
        String value = step.value()
                .map(given -> " -> " + Table.clip(given, Math.max(most / 2, most - 4 - Table.width(step.text()))))
                .orElse("");
        return Table.clip(step.text(), most - Table.width(value)) + value;
    }

    /** A line of another file than {@code file} comes with that file's name. */
    public static String line(Place place, String file) {
        String name = place.file()
                .substring(Math.max(place.file().lastIndexOf('/'), place.file().lastIndexOf('\\')) + 1);
        // The JVM's own steps have no line.
        return place.line() == 0 ? "" : (place.file().equals(file) ? "" : name + ":") + place.line();
    }
}
