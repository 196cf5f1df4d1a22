package dev.lodestar.report.text;

import dev.lodestar.Evidence;
import dev.lodestar.Step;
import dev.lodestar.report.Numbers;
import dev.lodestar.report.Table;
import dev.lodestar.report.Words;
import java.util.List;
import java.util.Optional;

/** A stretch with each step's effect in the margin, as in Fig. 7 of the Mover Logic paper. */
final class StretchTable {
    private static final int MAX_STEPS = 60;

    private StretchTable() {}

    static String heading(Evidence.Irreducible evidence) {
        return "The stretch of " + Words.thread(evidence.thread()) + ", with each step's effect:";
    }

    static Table table(Evidence.Irreducible evidence, String file) {
        Table table = new Table();
        table.row("effect", "line", "step");
        List<Evidence.Moved> stretch = evidence.stretch();
        int first = Math.max(0, stretch.size() - MAX_STEPS);
        if (first > 0) {
            table.row("", "...", Numbers.count(first) + " more steps");
        }
        for (int index = first; index < stretch.size(); index++) {
            Step step = stretch.get(index).step();
            if (index == stretch.size() - 1 && evidence.yieldBefore().equals(Optional.of(step.place()))) {
                table.row("", "", "(a `yield` belongs here)");
            }
            table.row(stretch.get(index).effect(), TraceTable.line(step.place(), file), TraceTable.text(step));
        }
        return table;
    }
}
