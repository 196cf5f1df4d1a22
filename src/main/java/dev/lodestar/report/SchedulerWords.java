package dev.lodestar.report;

import dev.lodestar.Evidence;
import dev.lodestar.Execution;
import dev.lodestar.Extreme;
import dev.lodestar.Scheduler;
import dev.lodestar.Step;
import dev.lodestar.source.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the text and the pages say of a scheduler. */
public final class SchedulerWords {
    private SchedulerWords() {}

    public static List<Scheduler> behind(Evidence evidence) {
        if (evidence instanceof Evidence.Comparison comparison) {
            return comparison.scheduler().stream().toList();
        } else if (evidence instanceof Evidence.Separated separated) {
            return separated.scheduler().stream().toList();
        }
        return evidence instanceof Evidence.Disagreement disagreement ? disagreement.schedulers() : List.of();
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
            return "Under the " + Spelling.of(scheduler.scheduling()) + " scheduler, " + scheduler.query() + " is "
                    + Numbers.both(scheduler.value()) + ". It makes no decisions.";
        }
        String extreme = (scheduler.extreme() == Extreme.MAX ? "greatest" : "least") + " value of " + scheduler.query();
        if (scheduler.sequence().isPresent()) {
            return "Over all oblivious schedulers, the " + extreme
                    + (scheduler.value().exact().isPresent() ? " is " : " lies in ") + Numbers.both(scheduler.value())
                    + ".";
        }
        return "The " + extreme + " is " + Numbers.both(scheduler.value()) + "."
                + (scheduler.turns().isEmpty() ? " No single decision on the way there changes it." : "");
    }

    public static String visits(Scheduler.Turn turn) {
        return "visits per run: " + Numbers.readable(turn.visits());
    }

    /** As an order, such as {@code run thread 1 first}; or for the alternative as what follows "if it". */
    public static String option(Scheduler.Option option, boolean isAlternative) {
        String thread = Words.thread(option.step().thread());
        return option.step()
                .value()
                .map(value -> (isAlternative ? "lets " : "let ") + thread + " choose " + value)
                .orElse((isAlternative ? "runs " : "run ") + thread + " first");
    }

    /** With enough digits to differ from the other. */
    public static String value(Scheduler.Option option, Scheduler.Option other) {
        return Numbers.apart(
                option.value().exact().orElseThrow(), other.value().exact().orElseThrow());
    }

    /** By their headings, at most so many runs; or the parts of its loop. */
    public static Map<String, List<Trace.Row>> runs(Scheduler scheduler, int most) {
        Map<String, List<Trace.Row>> runs = new LinkedHashMap<>();
        for (Execution run : scheduler.runs().stream().limit(most).toList()) {
            String ending = run.result()
                            .map(result -> "with the result " + result)
                            .orElse(
                                    run.stop().isPresent()
                                            ? "into an endless loop, with one round of it"
                                            : "with a fault")
                    + Words.cost(run);
            String chance =
                    " (probability " + Numbers.readable(run.probability().orElseThrow()) + "):";
            if (!scheduler.turns().isEmpty()) {
                runs.put(
                        "A run through decision 1, " + ending + chance,
                        marked(run.steps(), scheduler.turns().get(0).earlier().size(), "decision 1"));
            } else {
                runs.put("The likeliest run " + ending + chance, Trace.folded(Trace.telling(run.steps())));
            }
        }
        scheduler.loop().ifPresent(loop -> {
            runs.put("The way in:", Trace.folded(loop.wayIn()));
            runs.put("One round of the loop:", Trace.folded(loop.round()));
            runs.put("The way out:", Trace.folded(loop.wayOut()));
        });
        return runs;
    }

    private static List<Trace.Row> marked(List<Step> steps, int before, String note) {
        List<Trace.Row> rows = new ArrayList<>(Trace.folded(Trace.telling(steps.subList(0, before))));
        rows.add(new Trace.Note(note));
        rows.addAll(Trace.folded(Trace.telling(steps.subList(before, steps.size()))));
        return rows;
    }

    public static String heading(Scheduler.Sequence sequence) {
        return "This sequence gives " + Numbers.both(sequence.value()) + ". A turn is one memory step:";
    }

    /** A row for each stretch of one thread. */
    public static Table table(Scheduler.Sequence sequence) {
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
        return table;
    }

    public static String replay(Scheduler.Sequence sequence) {
        return "To replay it, give `run` or `sample`: " + Words.obliviousFlags(sequence.turns());
    }
}
