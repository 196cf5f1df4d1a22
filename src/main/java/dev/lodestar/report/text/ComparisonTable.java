package dev.lodestar.report.text;

import dev.lodestar.Bounds;
import dev.lodestar.Exploration;
import dev.lodestar.Fault;
import dev.lodestar.Limit;
import dev.lodestar.Partial;
import dev.lodestar.Range;
import dev.lodestar.Scheduling;
import dev.lodestar.report.Numbers;
import dev.lodestar.report.Table;
import dev.lodestar.report.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Each query under each kind of scheduler, from the weakest to the strongest. */
final class ComparisonTable {
    private static final List<Scheduling> ORDER =
            List.of(Scheduling.ROUND_ROBIN, Scheduling.UNIFORM, Scheduling.OBLIVIOUS, Scheduling.ADAPTIVE);

    private ComparisonTable() {}

    static List<String> lines(List<Bounds> all) {
        List<Bounds> sorted = all.stream()
                .sorted(Comparator.comparingInt(
                        bounds -> ORDER.indexOf(bounds.exploration().scheduling())))
                .toList();
        List<String> headings = all.stream()
                .map(ComparisonTable::headings)
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of("outcome"));
        List<String> lines = new ArrayList<>();
        for (int query = 0; query < headings.size(); query++) {
            Table table = new Table();
            table.row("scheduler", headings.get(query));
            for (Bounds bounds : sorted) {
                table.row(Words.of(bounds.exploration().scheduling()), value(bounds, query));
            }
            lines.addAll(query == 0 ? List.of() : List.of(""));
            lines.addAll(table.lines());
        }
        return lines;
    }

    private static List<String> headings(Bounds bounds) {
        return bounds.partial()
                .map(partial -> partial.queries().stream().map(query -> heading(query.name(), query.query())))
                .orElseGet(() -> bounds.queries().stream().map(range -> heading(range.name(), range.query())))
                .toList();
    }

    private static String heading(String name, String query) {
        return Words.namesScheduler(name) ? query : Words.label(name, query);
    }

    private static String value(Bounds bounds, int query) {
        Exploration exploration = bounds.exploration();
        String why = exploration.outcome() instanceof Fault
                ? "a fault is reachable"
                : Words.outcome(exploration).lines().findFirst().orElse("");
        if (bounds.partial().isPresent()) {
            Partial.Enclosure enclosure = bounds.partial().get().queries().get(query);
            return "within " + Numbers.enclosure(enclosure.lo(), enclosure.hi()) + " (" + why + ")";
        } else if (bounds.queries().isEmpty()) {
            return (exploration.outcome() instanceof Limit ? "unknown: " : "none: ") + why;
        }
        Range range = bounds.queries().get(query);
        String value = range.isConstant() || Words.isSingle(range.scheduling())
                ? Numbers.both(range.min())
                : "from " + Numbers.both(range.min()) + " to " + Numbers.both(range.max());
        return value + (exploration.outcome() instanceof Limit ? " (" + why + ")" : "");
    }
}
