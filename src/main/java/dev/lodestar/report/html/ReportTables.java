package dev.lodestar.report.html;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.lodestar.Bound;
import dev.lodestar.Bounds;
import dev.lodestar.Decision;
import dev.lodestar.Evidence;
import dev.lodestar.Exploration;
import dev.lodestar.Range;
import dev.lodestar.Scheduling;
import dev.lodestar.analysis.Answer;
import dev.lodestar.analysis.overview.Overview;
import dev.lodestar.report.SweptClaims;
import dev.lodestar.report.Table;
import dev.lodestar.report.Words;
import dev.lodestar.report.text.SeparationTable;
import dev.lodestar.source.Spelling;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tables of a report, which go into the page, the Markdown and the CSV alike. */
final class ReportTables {
    private ReportTables() {}

    static Table claims(Overview content) {
        Table table = new Table();
        table.row("name", "claim", "verdict", "evidence");
        for (Decision decision : content.checks().claims()) {
            table.row(
                    decision.name(),
                    under(decision.scheduling()) + decision.claim(),
                    Spelling.of(decision.verdict()),
                    evidenceAndNotes(decision, content));
        }
        return table;
    }

    /** A row for each claim and value, so that each verdict has its evidence. */
    static Table claims(SweptClaims swept, Overview content) {
        Table table = new Table();
        table.row("claim", "verdict", "evidence");
        swept.settings()
                .forEach((value, decisions) -> decisions.forEach(decision -> table.row(
                        decision.name() + " at " + swept.param() + " = " + value,
                        Spelling.of(decision.verdict()),
                        evidenceAndNotes(decision, content))));
        return table;
    }

    private static String evidenceAndNotes(Decision decision, Overview content) {
        return evidence(decision, content)
                + (decision.notes().isEmpty() ? "" : ". " + String.join(" ", decision.notes()));
    }

    private static Table assumptions(Overview content) {
        Table table = new Table();
        table.row("name", "meaning");
        content.assumes().forEach(each -> table.row(each.name(), each.meaning()));
        return table;
    }

    /** As it would be written in a file, so that a row says on its own which scheduler it is about. */
    static String query(Range range) {
        return under(range.scheduling()) + range.query();
    }

    private static String under(Scheduling scheduling) {
        return scheduling == Scheduling.ADAPTIVE ? "" : "under " + Spelling.of(scheduling) + " ";
    }

    static String evidence(Decision decision, Overview content) {
        List<String> open = Words.meaning(decision, content.claim(decision));
        return decision.evidence() instanceof Evidence.Separated separated
                ? SeparationTable.summary(separated)
                : open.isEmpty() ? Words.describe(decision.evidence(), decision.scheduling()) : String.join(" ", open);
    }

    static Table ranges(List<Range> ranges, Function<Bound, String> number) {
        Table table = new Table();
        table.row("query", "least", "greatest");
        ranges.forEach(range -> table.row(query(range), range, number));
        return table;
    }

    static Table curve(String param, List<Bounds> points, String query, Function<Bound, String> number) {
        Table table = new Table();
        table.row(param, "least", "greatest");
        for (Bounds point : points) {
            String value = requireNonNull(point.exploration().params().get(param));
            Optional<Range> range = Answer.of(point, query).solved();
            if (range.isEmpty()) {
                table.row(value, "none", point.exploration().outcome().describe());
            } else {
                table.row(value, range.get(), number);
            }
        }
        return table;
    }

    /** By title, those that have a row. */
    private static Map<String, Table> all(Overview content) {
        Function<Bound, String> number = Bound::toString;
        Map<String, Table> tables = new LinkedHashMap<>();
        tables.put("Assumptions", assumptions(content));
        tables.put("Claims", claims(content));
        SweptClaims.of(content).forEach(swept -> tables.put("Claims over " + swept.param(), claims(swept, content)));
        tables.put("Bounds", ranges(content.bounds().queries(), number));
        tables.put("Distribution", ranges(content.envelope().ranges(), number));
        tables.put(
                "Schedulers compared",
                ranges(
                        content.compared().values().stream()
                                .filter(ranges -> ranges.size() > 1)
                                .flatMap(List::stream)
                                .toList(),
                        number));
        tables.put(
                "Tails",
                ranges(
                        content.tails().stream()
                                .flatMap(tail -> tail.points().values().stream())
                                .toList(),
                        number));
        content.curves().forEach((param, points) -> {
            for (Range range : content.bounds().queries()) {
                tables.put(query(range) + " over " + param, curve(param, points, range.name(), number));
            }
        });
        tables.values().removeIf(table -> table.rows().size() < 2);
        return tables;
    }

    static String markdown(Overview content) {
        Exploration exploration = content.exploration();
        StringBuilder text = new StringBuilder("# " + escaped(content.file()) + "\n\n");
        text.append(escaped(
                exploration.params().isEmpty() ? "" : "With " + Words.assignments(exploration.params()) + ": "));
        text.append(escaped(Words.outcome(exploration) + ". " + Words.scheduling(exploration.scheduling())))
                .append("\n");
        all(content).forEach((title, table) -> {
            text.append("\n## ").append(escaped(title)).append("\n\n");
            for (int row = 0; row < table.rows().size(); row++) {
                List<String> cells = table.rows().get(row);
                text.append(cells.stream().map(ReportTables::escaped).collect(Collectors.joining(" | ", "| ", " |\n")));
                text.append(row == 0 ? "| --- ".repeat(cells.size()) + "|\n" : "");
            }
        });
        return text.toString();
    }

    /**
     * One line for each cell, so that tables of any shape share one heading. A spreadsheet takes 1/4 for a date, so a
     * bound comes in decimals too.
     */
    static String csv(Overview content) {
        StringBuilder text = new StringBuilder("table,row,column,value,lo,hi\n");
        all(content).forEach((title, table) -> {
            List<String> heading = table.rows().get(0);
            for (int at = 1; at < table.rows().size(); at++) {
                List<String> row = table.rows().get(at);
                for (int column = 1; column < row.size(); column++) {
                    text.append(Stream.of(title, row.get(0), heading.get(column), row.get(column))
                            .map(ReportTables::quoted)
                            .collect(Collectors.joining(",", "", "," + decimals(table.bound(at, column)) + "\n")));
                }
            }
        });
        return text.toString();
    }

    private static String decimals(@Nullable Bound bound) {
        return bound == null ? "," : decimal(bound.lo()) + "," + decimal(bound.hi());
    }

    /** Jackson's digits are the shortest on every Java, so that a report does not depend on the release. */
    private static String decimal(double value) {
        return Double.isFinite(value) ? NumberOutput.toString(value, true) : "";
    }

    private static String escaped(String text) {
        return text.replaceAll("\\p{Cc}", " ").replaceAll("[\\\\`*_\\[\\]<>|&#~$!@:]", "\\\\$0");
    }

    /** A spreadsheet would run a cell that starts like a formula, so that gets an apostrophe, unless it is a number. */
    private static String quoted(String text) {
        String plain = text.replaceAll("\\p{Cc}", " ");
        boolean isFormula = plain.matches("\\s*[=+@-].*") && !plain.matches("-\\d+(/\\d+)?");
        return "\"" + (isFormula ? "'" : "") + plain.replace("\"", "\"\"") + "\"";
    }
}
