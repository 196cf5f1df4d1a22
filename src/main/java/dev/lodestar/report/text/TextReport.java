package dev.lodestar.report.text;

import dev.lodestar.Assumption;
import dev.lodestar.Bounds;
import dev.lodestar.Checks;
import dev.lodestar.Decision;
import dev.lodestar.Estimates;
import dev.lodestar.Evidence;
import dev.lodestar.Execution;
import dev.lodestar.Explanation;
import dev.lodestar.Exploration;
import dev.lodestar.Fault;
import dev.lodestar.Limit;
import dev.lodestar.Outcome;
import dev.lodestar.Partial;
import dev.lodestar.Range;
import dev.lodestar.Scheduler;
import dev.lodestar.Scheduling;
import dev.lodestar.Termination;
import dev.lodestar.Verdict;
import dev.lodestar.analysis.Answer;
import dev.lodestar.analysis.Assumptions;
import dev.lodestar.analysis.overview.SchedulerComparison;
import dev.lodestar.lode.syntax.Claim;
import dev.lodestar.report.Advice;
import dev.lodestar.report.Numbers;
import dev.lodestar.report.Report;
import dev.lodestar.report.SchedulerWords;
import dev.lodestar.report.Table;
import dev.lodestar.report.Trace;
import dev.lodestar.report.Words;
import dev.lodestar.schedule.Schedulers;
import dev.lodestar.source.Spelling;
import java.io.PrintWriter;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Answers for people. */
public final class TextReport implements Report {
    private final PrintWriter out;
    private final boolean showsStatistics;
    private final int width;
    private boolean isFirst = true;

    /** Traces and explanations fit into so many columns. */
    public TextReport(PrintWriter out, boolean showsStatistics, int width) {
        this.width = width;
        this.out = out;
        this.showsStatistics = showsStatistics;
    }

    @Override
    public void bounds(Bounds bounds) {
        heading(bounds.exploration(), Answer.isWhole(bounds));
        if (!bounds.queries().isEmpty()) {
            Table table = new Table();
            table.row("query", "least", "greatest");
            List<String> words = new ArrayList<>();
            for (Range range : bounds.queries()) {
                table.row(Words.label(range, bounds), Numbers.both(range.min()), Numbers.both(range.max()));
                words.add(Words.influence(range));
            }
            if (bounds.queries().stream().anyMatch(SchedulerComparison::matters)) {
                words.add("To see whether weaker schedulers can do that too, add --scheduler all.");
            }
            paragraph(table.lines());
            paragraph(words);
        }
        if (Answer.isWhole(bounds)) {
            extremes(Answer.reached(bounds));
        } else {
            bounds.partial()
                    .ifPresent(partial -> partial(partial, bounds.exploration().scheduling()));
        }
        ending(bounds.exploration(), Answer.isWhole(bounds));
    }

    @Override
    public void comparison(List<Bounds> all) {
        Exploration adaptive = all.get(0).exploration();
        title(adaptive.file(), adaptive.params());
        assumes(Assumptions.union(all.stream().flatMap(bounds -> bounds.exploration().assumes().stream())));
        paragraph(ComparisonTable.lines(all));
        if (adaptive.outcome() instanceof Fault fault) {
            fault(fault, adaptive);
        }
        for (Bounds bounds : showsStatistics ? all : List.<Bounds>of()) {
            paragraph(List.of(Words.scheduling(bounds.exploration().scheduling())));
            paragraph(StatisticsTable.lines(bounds.exploration()));
        }
        out.flush();
    }

    private void extremes(List<Range> ranges) {
        if (ranges.isEmpty()) {
            return;
        }
        Table table = new Table();
        table.row("query", "least", "greatest");
        for (Range range : ranges) {
            table.row(Words.label(range.name(), range.query()), Numbers.both(range.min()), Numbers.both(range.max()));
        }
        paragraph(table.lines());
        paragraph(List.of("That is how far solving came. Each extreme in brackets is guaranteed to lie within them."));
    }

    private void partial(Partial partial, Scheduling scheduling) {
        Table table = new Table();
        table.row("query", Words.isSingle(scheduling) ? "within" : "under every scheduler, within");
        for (Partial.Enclosure query : partial.queries()) {
            boolean isOpen = Double.isInfinite(query.lo()) && Double.isInfinite(query.hi());
            String label = Words.label(query.name(), query.query());
            if (query.isInformative()) {
                table.row(label, Numbers.enclosure(query.lo(), query.hi()));
            } else if (isOpen && partial.unexplored() < 1) {
                table.row(label, "unknown; give its range with --range");
            }
        }
        if (table.rows().size() == 1) {
            return;
        }
        paragraph(table.lines());
        paragraph(List.of(
                "That comes from the likeliest " + Numbers.count(partial.states())
                        + " states. A run leaves them with probability at most "
                        + Numbers.rounded(partial.unexplored(), 3, RoundingMode.CEILING) + ".",
                "Faults beyond them were not looked for."));
    }

    @Override
    public void checks(Checks checks, List<Claim> claims) {
        heading(checks.exploration());
        Table table = new Table();
        for (Decision decision : checks.claims()) {
            table.row(
                    Spelling.of(decision.verdict()),
                    Words.label(decision, checks, checks.exploration().scheduling()));
            for (String line : evidence(decision.evidence(), checks.exploration())) {
                table.row("", "  " + line);
            }
            Words.meaning(decision, claims.get(checks.claims().indexOf(decision)))
                    .forEach(line -> table.row("", "  " + line));
            decision.notes().forEach(note -> table.row("", "  " + note));
        }
        paragraph(
                checks.claims().isEmpty() ? List.of("It has no claims. Add one, or give one with -c.") : table.lines());
        for (Decision decision : checks.claims()) {
            if (decision.verdict() == Verdict.REFUTED) {
                against(decision, checks.exploration().file());
            }
        }
        ending(checks.exploration());
        if (checks.exploration().outcome() instanceof Fault fault
                && fault.probability().isEmpty()
                && Schedulers.of(checks.exploration().scheduling()).seeStates()) {
            paragraph(List.of(
                    "`check` may stop early at a fault. `bounds` searches for its probability up to your limits."));
            out.flush();
        }
    }

    private void against(Decision decision, String file) {
        String against = "Against " + decision.name();
        if (decision.evidence() instanceof Evidence.Irreducible irreducible
                && !irreducible.stretch().isEmpty()) {
            paragraph(Table.wrap(against + ". " + StretchTable.heading(irreducible), width));
            StretchTable.table(irreducible, file).lines(width).forEach(this::line);
        }
        Trace.behind(decision).forEach((heading, rows) -> {
            paragraph(Table.wrap(against + ". " + heading, width));
            TraceTable.lines(rows, file, width).forEach(this::line);
        });
        for (Scheduler scheduler : SchedulerWords.behind(decision.evidence())) {
            paragraph(List.of(against + ":"));
            SchedulerText.lines(scheduler, file, 1, width).forEach(this::line);
        }
    }

    @Override
    public void explanation(Explanation explanation) {
        heading(explanation.exploration());
        explanation
                .scheduler()
                .ifPresent(scheduler -> paragraph(
                        SchedulerText.lines(scheduler, explanation.exploration().file(), Integer.MAX_VALUE, width)));
        ending(explanation.exploration());
    }

    @Override
    public void estimates(Estimates estimates) {
        title(estimates.file(), estimates.params());
        assumes(estimates.assumes());
        RunText.lines(estimates).forEach(this::line);
        out.flush();
    }

    @Override
    public void execution(String file, Scheduling scheduling, Execution execution) {
        title(file, Map.of());
        line(Words.scheduling(scheduling));
        assumes(execution.assumes());
        paragraph(RunText.lines(execution, file, width));
        out.flush();
    }

    @Override
    public void exploration(Exploration exploration) {
        heading(exploration);
        ending(exploration);
    }

    private void title(String file, Map<String, String> params) {
        if (!isFirst) {
            line("");
        }
        isFirst = false;
        line(file + (params.isEmpty() ? "" : " with " + Words.assignments(params)));
    }

    private void assumes(List<Assumption> assumes) {
        Assumptions.line(assumes).ifPresent(this::line);
    }

    private void heading(Exploration exploration) {
        heading(exploration, false);
    }

    private void heading(Exploration exploration, boolean isWhole) {
        title(exploration.file(), exploration.params());
        if (isSkipped(exploration.outcome())) {
            return;
        }
        String states = Numbers.count(exploration.states()) + (exploration.states() == 1 ? " state" : " states");
        Outcome outcome = exploration.outcome();
        if (outcome instanceof Termination) {
            line(states + "; " + Words.outcome(exploration) + ".");
        } else {
            String open = isWhole ? " in all; undecided." : " so far; undecided.";
            line(states + (outcome instanceof Fault ? "; a fault is reachable." : open));
        }
        line(Words.scheduling(exploration.scheduling()));
        assumes(exploration.assumes());
        if (exploration.isSequential()) {
            line("It is well typed, so one order of its threads speaks for all.");
        }
    }

    private void ending(Exploration exploration) {
        ending(exploration, false);
    }

    private void ending(Exploration exploration, boolean isWhole) {
        Outcome outcome = exploration.outcome();
        if (outcome instanceof Fault fault) {
            fault(fault, exploration);
        } else if (outcome instanceof Limit limit && !isSkipped(limit)) {
            paragraph(List.of(Words.stopped(limit)));
            boolean blamesParams = Advice.blamesParams(limit, exploration);
            if (exploration.census().isPresent()) {
                paragraph(CensusText.lines(exploration.census().get(), limit, exploration.file(), blamesParams));
            } else {
                (isWhole ? Advice.whileSolving(limit, blamesParams) : Advice.after(limit, blamesParams))
                        .forEach(this::line);
            }
        } else if (outcome == Termination.SOME) {
            paragraph(List.of(
                    "Warning: only the schedulers that end the run with probability 1 are counted.",
                    "`P(returns)` and `P(faults)` are over all schedulers."));
        } else if (outcome == Termination.NEVER) {
            paragraph(List.of("So there are no bounds, except for `P(returns)` and `P(faults)`."));
        }
        if (showsStatistics) {
            paragraph(StatisticsTable.lines(exploration));
        }
        out.flush();
    }

    private void fault(Fault fault, Exploration exploration) {
        String file = exploration.file();
        String chance = fault.probability()
                .map(probability -> (Words.isSingle(exploration.scheduling()) ? "The" : "The greatest")
                        + " probability of a fault is " + Numbers.both(probability) + ".")
                .orElse(
                        !Schedulers.of(exploration.scheduling()).seeStates()
                                ? "Some sequence of turns gives it a positive probability."
                                : "A limit was reached before the probability of a fault was known.");
        paragraph(List.of(fault.describe(), chance));
        if (!fault.trace().isEmpty()) {
            paragraph(List.of(fault.isShortest() ? "A shortest run that faults:" : "A run that faults:"));
            TraceTable.lines(Trace.folded(fault.trace()), file, width).forEach(this::line);
        }
    }

    private static List<String> evidence(Evidence evidence, Exploration exploration) {
        if (evidence instanceof Evidence.Comparison comparison) {
            Range range = comparison.range();
            String found = range.isConstant()
                    ? "always " + Numbers.both(range.min())
                    : "from " + Numbers.both(range.min()) + " to " + Numbers.both(range.max());
            return List.of(found + "; the claim's number is " + Numbers.both(comparison.claimed()));
        }
        if (evidence instanceof Evidence.Separated separated) {
            return SeparationTable.lines(separated);
        }
        if (evidence instanceof Limit limit && !limit.equals(exploration.outcome())) {
            return Stream.concat(
                            Stream.of(limit.message()),
                            Advice.after(limit, Advice.blamesParams(limit, exploration)).stream())
                    .toList();
        }
        if (evidence instanceof Outcome
                && !evidence.equals(exploration.outcome())
                && !(evidence instanceof Termination ending
                        && ending != Termination.NEVER
                        && ending != Termination.SOME)) {
            return List.of(evidence.describe()); // It comes from another kind of scheduler than the heading's.
        }
        return evidence instanceof Outcome ? List.of() : List.of(evidence.describe());
    }

    private static boolean isSkipped(Outcome outcome) {
        return outcome instanceof Limit limit && limit.kind() == Limit.Kind.SKIPPED;
    }

    private void paragraph(List<String> lines) {
        line("");
        lines.forEach(this::line);
    }

    /** A control character in a file's name or text must not act on the terminal. */
    private void line(String text) {
        int indented = text.indexOf("\n  ");
        if (indented >= 0) { // A line of a stack trace.
            line(text.substring(0, indented));
            line(text.substring(indented + 1));
            return;
        }
        StringBuilder safe = new StringBuilder(text);
        for (int at = 0; at < safe.length(); at++) {
            if (Character.isISOControl(safe.charAt(at))) {
                safe.setCharAt(at, ' ');
            }
        }
        out.println(safe);
    }
}
