package dev.lodestar.report.text;

import dev.lodestar.Evidence;
import dev.lodestar.Execution;
import dev.lodestar.Extreme;
import dev.lodestar.Scheduler;
import dev.lodestar.Step;
import dev.lodestar.report.Numbers;
import dev.lodestar.report.Table;
import dev.lodestar.report.Words;
import java.util.ArrayList;
import java.util.List;

/** A scheduler in words and tables. The text report and the HTML page show the same passages. */
public final class SchedulerText {
    private static final int SEQUEL_STEPS = 12;
    private static final int WIDEST_CELL = 72;
    private static final int WIDEST_LINE = 104;

    /** A sentence, a table, and some closing lines. */
    public record Passage(String before, Table table, List<String> after) {}

    private SchedulerText() {}

    public static List<Scheduler> behind(Evidence evidence) {
        if (evidence instanceof Evidence.Comparison comparison) {
            return comparison.scheduler().stream().toList();
        } else if (evidence instanceof Evidence.Separated separated) {
            return separated.scheduler().stream().toList();
        }
        return evidence instanceof Evidence.Disagreement disagreement ? disagreement.schedulers() : List.of();
    }

    /** With at most so many decisions, and so many runs. */
    static List<String> lines(Scheduler scheduler, String file, int most) {
        List<String> lines = new ArrayList<>(List.of(summary(scheduler)));
        for (Passage passage : passages(scheduler, file, most)) {
            lines.addAll(List.of("", passage.before));
            lines.addAll(passage.table.lines());
            passage.after.forEach(line -> lines.add("  " + line));
        }
        return lines;
    }

    public static String summary(Scheduler scheduler) {
        return finding(scheduler)
                + scheduler.remark().map(remark -> " " + remark).orElse("");
    }

    private static String finding(Scheduler scheduler) {
        if (scheduler.loop().isPresent()) {
            return scheduler.query()
                    + " has no greatest value: a scheduler can repeat a loop that pays as often as it likes, and then leave.";
        }
        if (Words.isSingle(scheduler.scheduling())) {
            return "Under the " + Words.of(scheduler.scheduling()) + " scheduler, " + scheduler.query() + " is "
                    + Numbers.both(scheduler.value()) + ". It makes no decisions.";
        }
        if (scheduler.sequence().isPresent()) {
            return "Over all oblivious schedulers, the " + (scheduler.extreme() == Extreme.MAX ? "greatest" : "least")
                    + " value of " + scheduler.query()
                    + (scheduler.value().exact().isPresent() ? " is " : " lies in ") + Numbers.both(scheduler.value())
                    + ".";
        }
        return "The " + (scheduler.extreme() == Extreme.MAX ? "greatest" : "least") + " value of " + scheduler.query()
                + " is " + Numbers.both(scheduler.value()) + ". "
                + (scheduler.turns().isEmpty()
                        ? "No single decision on the way there changes it."
                        : "The scheduler sees the whole past, coins included.");
    }

    public static List<Passage> passages(Scheduler scheduler, String file, int most) {
        List<Passage> passages = new ArrayList<>();
        scheduler.sequence().ifPresent(sequence -> passages.add(sequence(sequence)));
        for (Scheduler.Turn turn :
                scheduler.turns().subList(0, Math.min(most, scheduler.turns().size()))) {
            passages.add(turn(turn, passages.size() + 1, file));
        }
        for (Execution run :
                scheduler.runs().subList(0, Math.min(most, scheduler.runs().size()))) {
            String heading = "Its likeliest run "
                    + run.result()
                            .map(result -> "with the result " + result)
                            .orElse(
                                    run.stop().isPresent()
                                            ? "into an endless loop, with one round of it,"
                                            : "with a fault")
                    + RunText.cost(run) + " has probability "
                    + Numbers.brief(run.probability().orElseThrow()) + ":";
            passages.add(trace(heading, run.steps(), file));
        }
        scheduler
                .loop()
                .ifPresent(loop -> passages.addAll(List.of(
                        trace("The way in:", loop.wayIn(), file),
                        trace("One round of the loop:", loop.round(), file),
                        trace("The way out:", loop.wayOut(), file))));
        return passages;
    }

    /** A row for each stretch of one thread. */
    private static Passage sequence(Scheduler.Sequence sequence) {
        List<String> turns = sequence.turns();
        Table table = new Table();
        table.row("turns", "go to");
        for (int first = 0, end = 0; first < turns.size(); first = end) {
            while (end < turns.size() && turns.get(end).equals(turns.get(first))) {
                end++;
            }
            table.row(
                    (first + 1) + (end - first > 1 ? " to " + end : ""),
                    turns.get(first).equals("0") ? "main" : "thread " + turns.get(first));
        }
        table.row("from " + (turns.size() + 1), "all threads, round-robin");
        return new Passage(
                "This sequence gives " + Numbers.both(sequence.value()) + ". A turn is one memory step:",
                table,
                List.of("To replay it, give `run` or `sample`: " + RunText.obliviousFlags(turns)));
    }

    private static Passage trace(String heading, List<Step> steps, String file) {
        return steps.isEmpty()
                ? new Passage(heading, new Table(), List.of("(no step)"))
                : new Passage(heading, TraceTable.table(steps, file, TraceTable.BRIEF), List.of());
    }

    private static Passage turn(Scheduler.Turn turn, int number, String file) {
        Table table = new Table();
        table.row("", "holds", "is about to", "line");
        for (Scheduler.Waiting thread : turn.threads()) {
            Step next = thread.next();
            table.row(
                    Words.thread(next.thread()),
                    Table.clip(Words.assignments(thread.variables()), WIDEST_CELL),
                    TraceTable.text(next),
                    TraceTable.line(next.place(), file));
        }
        String memory = turn.cells().isEmpty() ? "" : ", with " + Words.assignments(turn.cells());
        List<String> after = new ArrayList<>();
        after.add("So " + option(turn.chosen(), false) + ", and expect " + value(turn.chosen(), turn.worst())
                + ". For example:");
        after.addAll(sequel(turn.chosen()));
        after.add("If it " + option(turn.worst(), true) + ", expect " + value(turn.worst(), turn.chosen()) + ":");
        after.addAll(sequel(turn.worst()));
        return new Passage(
                "Decision " + number + memory + " (visits per run: " + Numbers.brief(turn.visits()) + ")",
                table,
                after);
    }

    /** A line for each stretch of one thread. Joins and empty returns are left out. */
    private static List<String> sequel(Scheduler.Option option) {
        List<Step> steps = option.sequel().stream()
                .filter(step -> step.value().isPresent()
                        || !List.of("return", "join its threads").contains(step.text()))
                .toList();
        List<String> lines = new ArrayList<>();
        for (int index = 0; index < Math.min(steps.size(), SEQUEL_STEPS); index++) {
            Step step = steps.get(index);
            boolean goesOn = index > 0
                    && steps.get(index - 1).thread() == step.thread()
                    && lines.get(lines.size() - 1).length()
                                    + TraceTable.text(step).length()
                            < WIDEST_LINE;
            lines.add((goesOn ? lines.remove(lines.size() - 1) + "; " : "  " + Words.thread(step.thread()) + ": ")
                    + TraceTable.text(step));
        }
        if (steps.size() > SEQUEL_STEPS) {
            lines.add("  ...");
        }
        return lines;
    }

    private static String option(Scheduler.Option option, boolean isAlternative) {
        String thread = Words.thread(option.step().thread());
        return option.step()
                .value()
                .map(value -> (isAlternative ? "lets " : "let ") + thread + " choose " + value)
                .orElse((isAlternative ? "runs " : "run ") + thread + " first");
    }

    /** With enough digits to differ from the other. */
    private static String value(Scheduler.Option option, Scheduler.Option other) {
        for (int digits = 3; digits < 12; digits++) {
            String text = Numbers.decimal(option.value(), digits);
            if (!text.equals(Numbers.decimal(other.value(), digits))) {
                return text;
            }
        }
        return Numbers.brief(option.value());
    }
}
