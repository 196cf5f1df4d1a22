package dev.lodestar.report.html;

import dev.lodestar.Scheduler;
import dev.lodestar.Step;
import dev.lodestar.report.Numbers;
import dev.lodestar.report.SchedulerWords;
import dev.lodestar.report.Table;
import dev.lodestar.report.Trace;
import dev.lodestar.report.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A scheduler on a page: its decisions, a run, and its tree. */
final class SchedulerView {
    private final Lanes lanes;

    SchedulerView(Lanes lanes) {
        this.lanes = lanes;
    }

    /** With at most so many decisions. */
    Map<String, Object> of(Scheduler scheduler, int most, boolean withTree) {
        List<Map<String, Object>> decisions = new ArrayList<>();
        scheduler.turns().stream().limit(most).forEach(turn -> decisions.add(decision(turn, decisions.size() + 1)));
        return Map.of(
                "summary", Views.prose(SchedulerWords.summary(scheduler)),
                "sequence",
                        scheduler.sequence().stream()
                                .map(sequence -> Map.of(
                                        "caption",
                                        SchedulerWords.heading(sequence),
                                        "table",
                                        Views.table(SchedulerWords.table(sequence)),
                                        "replay",
                                        Views.prose(SchedulerWords.replay(sequence))))
                                .toList(),
                "decisions", decisions,
                "runs", lanes.captioned(SchedulerWords.runs(scheduler, most)),
                "tree",
                        scheduler.tree().filter(root -> withTree).map(root -> node(root, List.of())).stream()
                                .toList());
    }

    private Map<String, Object> decision(Scheduler.Turn turn, int number) {
        List<Integer> threads = Trace.threads(Stream.of(turn.chosen(), turn.worst())
                .flatMap(option -> Trace.telling(option.sequel()).stream())
                .toList());
        return Map.of(
                "number", number,
                "visits", SchedulerWords.visits(turn),
                "memory", Words.assignments(turn.cells()),
                "earlier", Map.of("lanes", lanes.of(Trace.folded(Trace.telling(turn.earlier())))),
                "threads",
                        turn.threads().stream()
                                .map(thread -> Map.of(
                                        "name",
                                        Words.thread(thread.next().thread()),
                                        "colour",
                                        Lanes.colour(thread.next().thread()),
                                        "holds",
                                        Words.assignments(thread.variables()),
                                        "step",
                                        lanes.step(thread.next())))
                                .toList(),
                "options",
                        List.of(
                                option(turn.chosen(), turn.worst(), true, threads),
                                option(turn.worst(), turn.chosen(), false, threads)));
    }

    private Map<String, Object> option(
            Scheduler.Option option, Scheduler.Option other, boolean isChosen, List<Integer> threads) {
        return Map.of(
                "isChosen",
                isChosen,
                "action",
                (isChosen ? "It " : "If it ") + SchedulerWords.option(option, true),
                "value",
                SchedulerWords.value(option, other),
                "lanes",
                lanes.of(Trace.folded(Trace.telling(option.sequel())), threads));
    }

    /** A node is known by the first step in which it differs from its siblings, and by the coins that follow it. */
    private Map<String, Object> node(Scheduler.Node node, List<Scheduler.Node> siblings) {
        int shared = 0;
        while (shared < node.steps().size() && isShared(node.steps().get(shared), shared, siblings)) {
            shared++;
        }
        Step first = siblings.isEmpty() || shared == node.steps().size()
                ? null
                : node.steps().get(shared);
        String coins = first == null
                ? ""
                : node.steps().stream()
                        .skip(shared)
                        .takeWhile(step ->
                                step.thread() == first.thread() && step.place().equals(first.place()))
                        .flatMap(step -> step.value().stream())
                        .collect(Collectors.joining(", "));
        return Map.of(
                "label",
                        first == null
                                ? "start"
                                : Words.thread(first.thread()) + ": " + Table.clip(first.text(), 40) + " gives "
                                        + Table.clip(coins, 60),
                "probability", Numbers.readable(node.probability()),
                "value", Numbers.decimal(node.value(), 4),
                "open", siblings.isEmpty(),
                "lanes", lanes.of(Trace.folded(node.steps())),
                "ending",
                        node.result()
                                .map(result -> "The result is " + result + ".")
                                .orElse(
                                        node.children().isEmpty()
                                                ? "The run faults or never ends, or the tree is cut here."
                                                : ""),
                "children",
                        node.children().stream()
                                .map(child -> node(child, node.children()))
                                .toList());
    }

    private static boolean isShared(Step step, int index, List<Scheduler.Node> siblings) {
        return siblings.stream()
                .allMatch(sibling -> index < sibling.steps().size()
                        && sibling.steps().get(index).equals(step));
    }
}
