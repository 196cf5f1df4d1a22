package dev.lodestar.report.text;

import dev.lodestar.Bounds;
import dev.lodestar.Exploration;
import dev.lodestar.Fault;
import dev.lodestar.Limit;
import dev.lodestar.Range;
import dev.lodestar.Scheduling;
import dev.lodestar.analysis.Answer;
import dev.lodestar.report.Numbers;
import dev.lodestar.report.Table;
import dev.lodestar.report.Words;
import dev.lodestar.source.Spelling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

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
        Map<String, String> queries = Answer.queries(all);
        List<String> lines = new ArrayList<>();
        (queries.isEmpty() ? Map.of("outcome", "outcome") : queries).forEach((name, query) -> {
            Table table = new Table();
            table.row("scheduler", heading(name, query));
            for (Bounds bounds : sorted) {
                table.row(Spelling.of(bounds.exploration().scheduling()), value(bounds, name));
            }
            lines.addAll(lines.isEmpty() ? List.of() : List.of(""));
            lines.addAll(table.lines());
        });
        return lines;
    }

    private static String heading(String name, String query) {
        return Words.namesScheduler(name) ? query : Words.label(name, query);
    }

    private static String value(Bounds bounds, String query) {
        Exploration exploration = bounds.exploration();
        String why = exploration.outcome() instanceof Fault
                ? "a fault is reachable"
                : Words.outcome(exploration).lines().findFirst().orElse("");
        Answer answer = Answer.of(bounds, query);
        if (answer instanceof Answer.Undecided undecided) {
            return (undecided.reason() instanceof Limit ? "unknown: " : "none: ") + why;
        } else if (answer instanceof Answer.Enclosed enclosed
                && enclosed.within().isPresent()) {
            return "within "
                    + Numbers.enclosure(
                            enclosed.within().get().lo(),
                            enclosed.within().get().hi()) + " (" + why + ")";
        }
        Range range = answer.solved().orElseThrow();
        String value = range.isConstant() || Words.isSingle(range.scheduling())
                ? Numbers.both(range.min())
                : "from " + Numbers.both(range.min()) + " to " + Numbers.both(range.max());
        return value + (exploration.outcome() instanceof Limit ? " (" + why + ")" : "");
    }
}
