package dev.lodestar.report.text;

import static java.util.Objects.requireNonNull;

import dev.lodestar.Bounds;
import dev.lodestar.Exploration;
import dev.lodestar.Fault;
import dev.lodestar.Limit;
import dev.lodestar.Partial;
import dev.lodestar.Range;
import dev.lodestar.Scheduling;
import dev.lodestar.Termination;
import dev.lodestar.analysis.Answer;
import dev.lodestar.analysis.Assumptions;
import dev.lodestar.report.Numbers;
import dev.lodestar.report.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * The bounds of a sweep, with a row for each setting and query. The widths are fixed beforehand, so that a row can be printed
 * as soon as it is known, and a sweep that is stopped keeps its answers.
 */
public final class SweepTable {
    private static final int LEAST_PARAM_WIDTH = 5;
    private static final int BOUND_WIDTH = 26;

    /** By swept param, the width of its column. */
    private final Map<String, Integer> widths = new LinkedHashMap<>();

    private final Map<String, String> fixed = new LinkedHashMap<>();

    /** From the values that the command line gives to each param. */
    public SweepTable(Map<String, List<String>> values) {
        values.forEach((name, each) -> {
            if (each.size() == 1) {
                fixed.put(name, each.get(0));
            } else {
                int longest = each.stream().mapToInt(String::length).max().orElse(0);
                widths.put(name, Math.max(LEAST_PARAM_WIDTH, Math.max(name.length(), longest)));
            }
        });
    }

    public List<String> heading(String file, Scheduling scheduling) {
        return List.of(
                file + (fixed.isEmpty() ? "" : " with " + Words.assignments(fixed)),
                Words.scheduling(scheduling),
                "",
                setting(name -> name) + cells("least", "greatest", "query"));
    }

    public List<String> rows(Bounds bounds) {
        Exploration exploration = bounds.exploration();
        String setting = setting(name -> requireNonNull(exploration.params().get(name)));
        List<String> rows = new ArrayList<>();
        for (Range range : bounds.queries()) {
            rows.add(setting + cells(Numbers.both(range.min()), Numbers.both(range.max()), Words.label(range, bounds)));
        }
        for (Range range : Answer.reached(bounds)) {
            String label = Words.label(range.name(), range.query());
            rows.add(setting + cells(Numbers.both(range.min()), Numbers.both(range.max()), label));
        }
        for (Partial.Enclosure query : ofLikeliestStates(bounds)) {
            String within = Numbers.enclosure(query.lo(), query.hi());
            rows.add(setting + cells(within, within, Words.label(query.name(), query.query())));
        }
        remarks(bounds).forEach(remark -> rows.add(setting + "  " + remark));
        Assumptions.line(exploration.assumes()).ifPresent(line -> rows.add(setting + "  " + line));
        return rows;
    }

    private static List<Partial.Enclosure> ofLikeliestStates(Bounds bounds) {
        return bounds.partial().filter(partial -> partial.extremes().isEmpty()).stream()
                .flatMap(partial -> partial.queries().stream())
                .filter(Partial.Enclosure::isInformative)
                .toList();
    }

    /** Why there are no bounds, or what to keep in mind of them. */
    private static List<String> remarks(Bounds bounds) {
        Exploration exploration = bounds.exploration();
        if (exploration.outcome() instanceof Fault fault) {
            return List.of((bounds.queries().isEmpty() ? "no bounds: " : "")
                    + fault.describe().lines().findFirst().orElse(""));
        } else if (exploration.outcome() instanceof Limit limit) {
            return List.of("undecided: " + limit.message().lines().findFirst().orElse("")
                    + (ofLikeliestStates(bounds).isEmpty()
                            ? ""
                            : "; faults beyond the likeliest states were not looked for"));
        } else if (exploration.outcome() == Termination.NEVER) {
            return List.of((bounds.queries().isEmpty() ? "no bounds: " : "") + Words.outcome(exploration));
        }
        return exploration.outcome() == Termination.SOME
                ? List.of("warning: only the schedulers that end the run with probability 1 are counted")
                : List.of();
    }

    private String setting(UnaryOperator<String> text) {
        StringBuilder line = new StringBuilder();
        widths.forEach((name, width) -> line.append(cell(text.apply(name), width)));
        return line.toString();
    }

    private static String cells(String least, String greatest, String query) {
        return cell(least, BOUND_WIDTH) + cell(greatest, BOUND_WIDTH) + cell(query, 0);
    }

    private static String cell(String text, int width) {
        return "  " + text + " ".repeat(Math.max(0, width - text.length()));
    }
}
