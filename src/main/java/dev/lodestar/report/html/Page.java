package dev.lodestar.report.html;

import static java.util.Objects.requireNonNull;

import dev.lodestar.Bounds;
import dev.lodestar.Decision;
import dev.lodestar.Evidence;
import dev.lodestar.Exploration;
import dev.lodestar.Extreme;
import dev.lodestar.Fault;
import dev.lodestar.Range;
import dev.lodestar.Scheduler;
import dev.lodestar.Step;
import dev.lodestar.call.Records;
import dev.lodestar.jvm.ScenarioSource;
import dev.lodestar.lode.Highlighter;
import dev.lodestar.report.Answers;
import dev.lodestar.report.Numbers;
import dev.lodestar.report.ReportContent;
import dev.lodestar.report.Table;
import dev.lodestar.report.Words;
import dev.lodestar.report.text.SchedulerText;
import dev.lodestar.report.text.SeparationTable;
import dev.lodestar.report.text.TraceTable;
import dev.lodestar.source.Source;
import dev.lodestar.source.SourceFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What the template of one file's page shows. It holds plain text only; the template engine does the escaping. */
final class Page {
    private static final int CLAIM_DECISIONS = 2;

    private final ReportContent content;

    private Page(ReportContent content) {
        this.content = content;
    }

    static Map<String, Object> of(ReportContent content, String name) {
        Page page = new Page(content);
        Exploration exploration = content.bounds().exploration();
        Map<String, Object> view = new HashMap<>();
        view.put("title", content.file());
        view.put("name", name);
        view.put("params", Words.assignments(exploration.params()));
        view.put(
                "outcome",
                Numbers.count(exploration.states()) + " states; " + Words.outcome(exploration) + ". "
                        + Words.scheduling(exploration.scheduling()));
        view.put("fault", exploration.outcome() instanceof Fault fault ? List.of(page.fault(fault)) : List.of());
        view.put(
                "claims",
                section(content.checks().claims().stream().map(page::claim).toList()));
        view.put(
                "bounds",
                section(content.bounds().queries().stream().map(page::bound).toList()));
        view.put("envelope", content.envelope().points().isEmpty() ? List.of() : List.of(page.envelope()));
        view.put("curves", section(page.curves()));
        view.put(
                "schedulers",
                section(content.schedulers().stream()
                        .map(scheduler -> page.scheduler(scheduler, Integer.MAX_VALUE))
                        .toList()));
        view.put("source", page.source(content.file()));
        return view;
    }

    private static List<Map<String, Object>> section(List<Map<String, Object>> items) {
        return items.isEmpty() ? List.of() : List.of(Map.of("items", items));
    }

    private Map<String, Object> fault(Fault fault) {
        return Map.of(
                "probability", fault.probability().map(Numbers::both).orElse("unknown"),
                "table", table(TraceTable.table(fault.trace(), content.file(), TraceTable.BRIEF)));
    }

    private Map<String, Object> claim(Decision decision) {
        Evidence evidence = decision.evidence();
        List<Map<String, Object>> figure = List.of();
        List<Map<String, Object>> model = List.of();
        if (evidence instanceof Evidence.Comparison comparison) {
            figure = List.of(figure(
                    Chart.interval(comparison.range(), comparison.claimed()),
                    ReportTables.ranges(List.of(comparison.range()), Numbers::both)));
        } else if (evidence instanceof Evidence.Separated separated) {
            model = List.of(model(separated.modelFile(), "The separating function", SeparationTable.table(separated)));
        } else if (evidence instanceof Evidence.Coupled coupled) {
            Table table = new Table();
            table.row("program's result", "model's result", "probability");
            coupled.example()
                    .forEach(
                            share -> table.row(share.result(), share.modelResult(), Numbers.both(share.probability())));
            model = List.of(model(
                    coupled.modelFile(),
                    coupled.example().isEmpty()
                            ? "The coupling is too large to show"
                            : "The coupling, under one scheduler",
                    table));
        }
        return Map.of(
                "claim",
                Words.label(
                        decision,
                        content.checks(),
                        content.bounds().exploration().scheduling()),
                "verdict",
                Words.of(decision.verdict()),
                "evidence",
                ReportTables.evidence(decision),
                "figure",
                figure,
                "model",
                model,
                "against",
                SchedulerText.behind(evidence).stream()
                        .map(scheduler -> scheduler(scheduler, CLAIM_DECISIONS))
                        .toList(),
                "runs",
                TraceTable.behind(evidence, content.file()).entrySet().stream()
                        .map(run -> Map.of("caption", run.getKey(), "table", table(run.getValue())))
                        .toList());
    }

    private Map<String, Object> model(String file, String caption, Table table) {
        return Map.of(
                "caption", caption, "table", table(table), "sides", List.of(source(content.file()), source(file)));
    }

    private Map<String, Object> bound(Range range) {
        return Map.of(
                "heading", Words.label(range, content.bounds()),
                "words", Words.influence(range),
                "figure", figure(Chart.interval(range, null), ReportTables.ranges(List.of(range), Numbers::both)));
    }

    private Map<String, Object> envelope() {
        List<Range> ranges = Records.ranges(content.envelope());
        List<String> names = List.copyOf(content.envelope().points().keySet());
        String heading = content.envelope().query("x");
        return Map.of(
                "heading",
                heading,
                "under",
                content.envelope().schedulers().word(),
                "figure",
                figure(Chart.series(heading, names, ranges, true), ReportTables.ranges(ranges, Numbers::both)));
    }

    private List<Map<String, Object>> curves() {
        List<Map<String, Object>> curves = new ArrayList<>();
        content.curves().forEach((param, points) -> {
            for (Range asked : content.bounds().queries()) {
                String query = asked.name();
                List<Bounds> drawn = points.stream()
                        .filter(point -> Answers.range(point, query).isPresent())
                        .toList();
                List<String> names = drawn.stream()
                        .map(point ->
                                requireNonNull(point.exploration().params().get(param)))
                        .toList();
                String heading = ReportTables.query(asked) + " over " + param;
                List<Range> ranges =
                        drawn.stream().map(point -> point.query(query)).toList();
                curves.add(Map.of(
                        "heading",
                        heading,
                        "figure",
                        figure(
                                Chart.series(heading, names, ranges, false),
                                ReportTables.curve(param, points, query, Numbers::both))));
            }
        });
        return curves;
    }

    private Map<String, Object> scheduler(Scheduler scheduler, int most) {
        List<Map<String, Object>> passages = SchedulerText.passages(scheduler, content.file(), most).stream()
                .map(passage -> Map.<String, Object>of(
                        "before",
                        passage.before(),
                        "table",
                        table(passage.table()),
                        "after",
                        passage.after(),
                        "open",
                        !passage.after().isEmpty() || scheduler.loop().isPresent()))
                .toList();
        return Map.of(
                "heading",
                (scheduler.extreme() == Extreme.MAX ? "Greatest " : "Least ") + scheduler.query(),
                "summary",
                SchedulerText.summary(scheduler),
                "passages",
                passages,
                "tree",
                scheduler.tree().map(root -> node(root, List.of())).stream().toList());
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
                "probability", Numbers.brief(node.probability()),
                "value", Numbers.decimal(node.value(), 4),
                "open", siblings.isEmpty(),
                "steps",
                        node.steps().stream()
                                .map(step -> Words.thread(step.thread()) + ": " + TraceTable.text(step))
                                .toList(),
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

    private static Map<String, Object> figure(Map<String, Object> chart, Table table) {
        return Map.of("chart", chart, "table", table(table));
    }

    /** None if it has only a heading. */
    private static List<Map<String, Object>> table(Table table) {
        List<List<String>> rows = table.rows();
        return rows.size() < 2
                ? List.of()
                : List.of(Map.of(
                        "head",
                        rows.get(0),
                        "rows",
                        rows.stream().skip(1).map(row -> Map.of("cells", row)).toList()));
    }

    private Map<String, Object> source(String file) {
        List<Map<String, Object>> lines = highlighted(file).stream()
                .map(line -> Map.<String, Object>of(
                        "pieces",
                        line.stream()
                                .map(piece -> Map.of("kind", piece.kind(), "text", piece.text()))
                                .toList()))
                .toList();
        return Map.of("file", file, "code", lines);
    }

    /** Java is shown plain, and a scenario that is named by its class has no text. */
    private List<List<Highlighter.Piece>> highlighted(String file) {
        boolean isJava = content.isJava() && file.equals(content.file());
        if (isJava && !ScenarioSource.isJavaFile(file)) {
            return List.of();
        }
        Source source = Source.read(SourceFiles.DISK, Path.of(file));
        return isJava
                ? source.text()
                        .lines()
                        .map(line -> List.of(new Highlighter.Piece("plain", line)))
                        .toList()
                : Highlighter.lines(source);
    }
}
