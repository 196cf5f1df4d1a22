package dev.lodestar.report.text;

import dev.lodestar.Scheduler;
import dev.lodestar.Step;
import dev.lodestar.report.SchedulerWords;
import dev.lodestar.report.Table;
import dev.lodestar.report.Trace;
import dev.lodestar.report.Words;
import java.util.ArrayList;
import java.util.List;

/** A scheduler, for a terminal. */
final class SchedulerText {
    private static final int SEQUEL_STEPS = 16;
    private static final String INDENT = "    ";

    private final String file;
    private final int width;
    private final List<String> lines = new ArrayList<>();

    private SchedulerText(String file, int width) {
        this.file = file;
        this.width = width;
    }

    /** With at most so many decisions, and so many runs. */
    static List<String> lines(Scheduler scheduler, String file, int most, int width) {
        SchedulerText text = new SchedulerText(file, width);
        text.lines.addAll(Table.wrap(SchedulerWords.summary(scheduler), width));
        scheduler.sequence().ifPresent(text::sequence);
        for (int index = 0; index < Math.min(most, scheduler.turns().size()); index++) {
            text.turn(scheduler.turns().get(index), index + 1);
        }
        SchedulerWords.runs(scheduler, most).forEach((heading, rows) -> {
            text.heading(heading);
            text.lines.addAll(rows.isEmpty() ? List.of("  (no step)") : TraceTable.lines(rows, file, width));
        });
        return text.lines;
    }

    private void heading(String text) {
        lines.add("");
        lines.addAll(Table.wrap(text, width));
    }

    private void sequence(Scheduler.Sequence sequence) {
        heading(SchedulerWords.heading(sequence));
        lines.addAll(SchedulerWords.table(sequence).lines());
        lines.add("  " + SchedulerWords.replay(sequence));
    }

    private void turn(Scheduler.Turn turn, int number) {
        String memory = turn.cells().isEmpty() ? "" : ", with " + Words.assignments(turn.cells());
        heading("Decision " + number + memory + " (" + SchedulerWords.visits(turn) + ")");
        Table table = new Table();
        boolean holds =
                turn.threads().stream().anyMatch(thread -> !thread.variables().isEmpty());
        table.row("", holds ? "holds" : "", "is about to", "line");
        for (Scheduler.Waiting thread : turn.threads()) {
            Step next = thread.next();
            table.row(
                    Words.thread(next.thread()),
                    Table.clip(Words.assignments(thread.variables()), 2 * width),
                    Trace.text(next, width),
                    Trace.line(next.place(), file));
        }
        lines.addAll(table.lines(width));
        lines.add("  So " + SchedulerWords.option(turn.chosen(), false) + ", and expect "
                + SchedulerWords.value(turn.chosen(), turn.worst()) + ". For example:");
        sequel(turn.chosen());
        lines.add("  If it " + SchedulerWords.option(turn.worst(), true) + ", expect "
                + SchedulerWords.value(turn.worst(), turn.chosen()) + ":");
        sequel(turn.worst());
    }

    /** A line for each stretch of one thread. A long one keeps its last step, which has the result. */
    private void sequel(Scheduler.Option option) {
        List<Step> steps = Trace.telling(option.sequel());
        int previous = -1;
        for (int index = 0; index < steps.size(); index++) {
            if (index == SEQUEL_STEPS && index < steps.size() - 2) {
                lines.add(INDENT + new Trace.Folded(steps.subList(index, steps.size() - 1)).text());
                index = steps.size() - 1;
                previous = -1;
            }
            Step step = steps.get(index);
            String start = INDENT + Words.thread(step.thread()) + ": ";
            String text = Trace.text(step, width - start.length());
            String joined = lines.get(lines.size() - 1) + "; " + text;
            if (step.thread() == previous && Table.width(joined) <= width) {
                lines.set(lines.size() - 1, joined);
            } else {
                lines.add(start + text);
            }
            previous = step.thread();
        }
    }
}
