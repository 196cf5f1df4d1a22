package dev.lodestar.report.text;

import dev.lodestar.Exploration;
import dev.lodestar.Statistics;
import dev.lodestar.report.Numbers;
import dev.lodestar.report.Table;
import java.util.List;
import java.util.Locale;

/** What {@code --stats} shows. */
final class StatisticsTable {
    private StatisticsTable() {}

    static List<String> lines(Exploration exploration) {
        Statistics statistics = exploration.statistics();
        Table table = new Table();
        table.row("states", Numbers.count(exploration.states()), each(statistics.stateBytes(), exploration.states()));
        table.row(
                "transitions",
                Numbers.count(statistics.transitions()),
                each(statistics.transitionBytes(), statistics.transitions()));
        statistics
                .phases()
                .forEach((phase, time) -> table.row(phase, String.format(Locale.ROOT, "%.3f s", time.toNanos() / 1e9)));
        statistics.reductions().forEach((reduction, count) -> {
            if (count > 0) {
                table.row("saved", Numbers.count(count), reduction);
            }
        });
        return table.lines();
    }

    private static String each(long bytes, long count) {
        return bytes == 0 || count == 0 ? "" : String.format(Locale.ROOT, "%.1f bytes each", (double) bytes / count);
    }
}
