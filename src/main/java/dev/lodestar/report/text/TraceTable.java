package dev.lodestar.report.text;

import dev.lodestar.Evidence;
import dev.lodestar.Place;
import dev.lodestar.Step;
import dev.lodestar.report.Numbers;
import dev.lodestar.report.Table;
import dev.lodestar.report.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A run, with one column a thread. */
public final class TraceTable {
    private static final int MAX_COLUMNS = 6;
    public static final int BRIEF = 200;
    private static final int MAX_WIDTH = 44;

    private TraceTable() {}

    static List<String> lines(List<Step> trace, String file, int most) {
        return table(trace, file, most).lines();
    }

    /** By their headings, the runs that show a piece of evidence. */
    public static Map<String, Table> behind(Evidence evidence, String file) {
        Map<String, Table> tables = new LinkedHashMap<>();
        if (evidence instanceof Evidence.Conflict conflict) {
            tables.put("A run with both steps:", table(conflict.trace(), file, BRIEF));
        } else if (evidence instanceof Evidence.Loop loop) {
            tables.put("The way into the loop:", table(loop.wayIn(), file, BRIEF));
            tables.put("One round of the loop:", table(loop.round(), file, Integer.MAX_VALUE));
        } else if (evidence instanceof Evidence.Irreducible irreducible) {
            tables.put(StretchTable.heading(irreducible), StretchTable.table(irreducible, file));
            tables.put("A run that gets there:", table(irreducible.trace(), file, BRIEF));
        }
        tables.values().removeIf(table -> table.rows().size() < 2);
        return tables;
    }

    /** With at most so many steps. Lines of other files than {@code file} are shown with their file's name. */
    public static Table table(List<Step> trace, String file, int most) {
        List<Integer> threads =
                trace.stream().map(Step::thread).distinct().sorted().toList();
        boolean hasColumns = threads.size() <= MAX_COLUMNS;
        Table table = new Table();
        List<String> header = new ArrayList<>(List.of("line"));
        header.addAll(hasColumns ? threads.stream().map(Words::thread).toList() : List.of("thread", "step"));
        table.row(header);
        int skipped = Math.max(0, trace.size() - most);
        for (int index = 0; index < trace.size(); index++) {
            if (skipped > 0 && index == most / 2) {
                table.row("...", Numbers.count(skipped) + " more steps");
            }
            if (index < most / 2 || index >= most / 2 + skipped) {
                Step step = trace.get(index);
                List<String> row = new ArrayList<>(List.of(line(step.place(), file)));
                row.addAll(
                        hasColumns
                                ? Collections.nCopies(threads.indexOf(step.thread()), "")
                                : List.of(Words.thread(step.thread())));
                row.add(text(step));
                table.row(row);
            }
        }
        return table;
    }

    public static String text(Step step) {
        return Table.clip(step.text(), MAX_WIDTH)
                + step.value()
                        .map(value -> " -> " + Table.clip(value, MAX_WIDTH))
                        .orElse("");
    }

    static String line(Place place, String file) {
        String name = place.file()
                .substring(Math.max(place.file().lastIndexOf('/'), place.file().lastIndexOf('\\')) + 1);
        // The JVM's own steps have no line.
        return place.line() == 0 ? "" : (place.file().equals(file) ? "" : name + ":") + place.line();
    }
}
