package dev.lodestar.report.html;

import dev.lodestar.Decision;
import dev.lodestar.Evidence;
import dev.lodestar.Range;
import dev.lodestar.analysis.overview.Overview;
import dev.lodestar.report.Numbers;
import dev.lodestar.report.SchedulerWords;
import dev.lodestar.report.SweptClaims;
import dev.lodestar.report.Table;
import dev.lodestar.report.Trace;
import dev.lodestar.report.Words;
import dev.lodestar.report.text.SeparationTable;
import dev.lodestar.report.text.StretchTable;
import dev.lodestar.source.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;

/** A claim on a page, with its evidence. */
record ClaimView(Overview content, Listings listings, Lanes lanes, SchedulerView schedulers) {
    Map<String, Object> of(Decision decision, int number) {
        Evidence evidence = decision.evidence();
        Status status = Status.of(decision, content);
        Map<String, Object> view = new HashMap<>();
        view.put("number", number);
        view.put("status", Spelling.of(status));
        view.put("verdict", status.label);
        view.put(
                "claim",
                Words.label(
                        decision,
                        content.checks(),
                        content.bounds().exploration().scheduling()));
        view.put("claimName", decision.name());
        view.put(
                "denied",
                status == Status.FLAW
                        ? content.claim(decision).positive().span().text()
                        : "");
        view.put("evidence", Views.prose(sentence(decision)));
        view.put(
                "notes",
                decision.notes().stream()
                        .map(note -> Map.of("note", Views.prose(note)))
                        .toList());
        view.put(
                "intervals",
                evidence instanceof Evidence.Comparison comparison && !isSpotOn(comparison)
                        ? IntervalChart.of(
                                List.of(new IntervalChart.Row(Spelling.of(decision.scheduling()), comparison.range())),
                                comparison.claimed())
                        : List.of());
        view.put("model", model(evidence));
        view.put(
                "stretch",
                evidence instanceof Evidence.Irreducible irreducible
                                && !irreducible.stretch().isEmpty()
                        ? Map.of(
                                "caption",
                                StretchTable.heading(irreducible),
                                "table",
                                Views.table(StretchTable.table(irreducible, content.file())))
                        : List.of());
        view.put("runs", lanes.captioned(Trace.behind(decision)));
        view.put(
                "against",
                SchedulerWords.behind(evidence).stream()
                        .map(scheduler -> schedulers.of(scheduler, 1, false))
                        .toList());
        return view;
    }

    /** A row for each value, and a column for each claim. */
    static Map<String, Object> of(SweptClaims swept, Overview content) {
        List<Map<String, Object>> settings = new ArrayList<>();
        swept.settings()
                .forEach((value, decisions) -> settings.add(Map.of(
                        "value",
                        value,
                        "verdicts",
                        decisions.stream()
                                .map(claim -> Status.of(claim, content))
                                .map(status -> Map.of("status", Spelling.of(status), "verdict", status.label))
                                .toList())));
        return Map.of(
                "param", swept.param(),
                "names",
                        swept.settings().values().iterator().next().stream()
                                .map(Decision::name)
                                .toList(),
                "settings", settings,
                "table", Views.table(ReportTables.claims(swept, content)));
    }

    /** A picture of that would be one dot. */
    private static boolean isSpotOn(Evidence.Comparison comparison) {
        return comparison.range().isConstant()
                && comparison.range().min().exact().equals(Optional.of(comparison.claimed()));
    }

    private String sentence(Decision decision) {
        if (decision.evidence() instanceof Evidence.Comparison comparison) {
            Range range = comparison.range();
            BigFraction claimed = comparison.claimed();
            String found = range.isConstant()
                    ? "always " + Numbers.readable(range.min().exact().orElseThrow(), claimed)
                    : "from " + Numbers.readable(range.min(), range.max()) + " to "
                            + Numbers.readable(range.max(), range.min());
            return found + "; the claim's number is "
                    + Numbers.readable(claimed, range.min().exact().orElse(claimed));
        }
        return ReportTables.evidence(decision, content);
    }

    private List<Map<String, Object>> model(Evidence evidence) {
        if (evidence instanceof Evidence.Separated separated) {
            return model(
                    separated.modelFile(),
                    "The separating function: what each result is worth",
                    SeparationTable.table(separated));
        } else if (evidence instanceof Evidence.Coupled coupled) {
            Table table = new Table();
            table.row("program's result", "model's result", "probability");
            coupled.example()
                    .forEach(
                            share -> table.row(share.result(), share.modelResult(), Numbers.both(share.probability())));
            return model(
                    coupled.modelFile(),
                    coupled.example().isEmpty()
                            ? "The coupling is too large to show"
                            : "The coupling: how the results pair up under one scheduler",
                    table);
        }
        return List.of();
    }

    private List<Map<String, Object>> model(String file, String caption, Table table) {
        return List.of(Map.of("caption", caption, "table", Views.table(table), "sides", listings.beside(file)));
    }
}
