package dev.lodestar.report.text;

import dev.lodestar.Step;
import dev.lodestar.report.Table;
import dev.lodestar.report.Trace;
import dev.lodestar.report.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A run, with a column for each thread where the terminal has room for that. */
final class TraceTable {
    private static final String GAP = "  ";
    private static final int WIDEST_PLACE = 24;

    /** A column that is narrower has no room for its heading. */
    private static final int NARROWEST_COLUMN = 10;

    private final List<Trace.Row> rows;
    private final String file;
    private final List<Step> shown;
    private final List<Integer> threads;
    private final int placeWidth;

    /** What is left for the steps. */
    private final int room;

    private TraceTable(List<Trace.Row> rows, String file, int width) {
        this.rows = rows;
        this.file = file;
        this.shown =
                Trace.steps(rows.stream().filter(Trace.Shown.class::isInstance).toList());
        this.threads = Trace.threads(shown);
        this.placeWidth =
                shown.stream().mapToInt(step -> Table.width(place(step))).reduce("line".length(), Math::max);
        this.room = width - placeWidth - 2 * GAP.length();
    }

    static List<String> lines(List<Trace.Row> rows, String file, int width) {
        TraceTable table = new TraceTable(rows, file, width);
        int[] starts = table.columnStarts();
        return starts == null ? table.asList() : table.inColumns(starts);
    }

    /** A row has one step, so that may run on over the columns to its right. Null if even so they do not fit. */
    private int @Nullable [] columnStarts() {
        int[] widths = threads.stream()
                .mapToInt(thread -> Words.thread(thread).length())
                .toArray();
        for (Step step : shown) {
            int column = Collections.binarySearch(threads, step.thread());
            widths[column] = Math.max(widths[column], Table.width(Trace.text(step, room - NARROWEST_COLUMN)));
        }
        for (int most = room; most >= NARROWEST_COLUMN; most--) {
            int[] starts = new int[widths.length];
            boolean fits = true;
            for (int column = 1; column < starts.length; column++) {
                starts[column] = starts[column - 1] + Math.min(most, widths[column - 1] + GAP.length());
                fits &= starts[column] + widths[column] <= room;
            }
            if (fits) {
                return starts;
            }
        }
        return null;
    }

    private List<String> inColumns(int[] starts) {
        StringBuilder heading = new StringBuilder();
        for (int column = 0; column < starts.length; column++) {
            heading.append(" ".repeat(starts[column] - heading.length())).append(Words.thread(threads.get(column)));
        }
        return lines(heading.toString(), step -> {
            int start = starts[Collections.binarySearch(threads, step.thread())];
            return " ".repeat(start) + Trace.text(step, room - start);
        });
    }

    private List<String> asList() {
        int column = Words.thread(threads.get(threads.size() - 1)).length() + GAP.length();
        return lines(
                Table.pad("thread", column) + "step",
                step -> Table.pad(Words.thread(step.thread()), column) + Trace.text(step, room - column));
    }

    private List<String> lines(String heading, Function<Step, String> text) {
        List<String> lines = new ArrayList<>(List.of(line("line", heading)));
        for (Trace.Row row : rows) {
            if (row instanceof Trace.Shown each) {
                lines.add(line(place(each.step()), text.apply(each.step())));
            } else {
                lines.add(line(
                        "",
                        row instanceof Trace.Folded folded
                                ? folded.text()
                                : "--- " + ((Trace.Note) row).text() + " ---"));
            }
        }
        return lines;
    }

    private String line(String place, String rest) {
        return GAP + Table.pad(place, placeWidth) + GAP + rest;
    }

    /** Of a long name the end is kept, which has the line. */
    private String place(Step step) {
        String place = Trace.line(step.place(), file);
        int excess = Table.width(place) - WIDEST_PLACE;
        return excess > 0 ? "..." + place.substring(place.offsetByCodePoints(0, excess + 3)) : place;
    }
}
