package dev.lodestar.report.text;

import dev.lodestar.Evidence;
import dev.lodestar.Step;
import dev.lodestar.report.Numbers;
import dev.lodestar.report.Table;
import dev.lodestar.report.Trace;
import dev.lodestar.report.Words;
import java.util.List;
import java.util.Optional;

/** A stretch with each step's effect in the margin, as in Fig. 7 of the Mover Logic paper. */
public final class StretchTable {
    private static final int MAX_STEPS = 60;
    private static final int WIDEST_STEP = 88;

    private StretchTable() {}

    public static String heading(Evidence.Irreducible evidence) {
        return "The stretch of " + Words.thread(evidence.thread()) + ", with each step's effect:";
    }

    public static Table table(Evidence.Irreducible evidence, String file) {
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
            table.row(stretch.get(index).effect(), Trace.line(step.place(), file), Trace.text(step, WIDEST_STEP));
        }
        return table;
    }
}
