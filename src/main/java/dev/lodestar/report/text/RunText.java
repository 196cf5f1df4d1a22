package dev.lodestar.report.text;

import dev.lodestar.Estimates;
import dev.lodestar.Execution;
import dev.lodestar.Limit;
import dev.lodestar.Outcome;
import dev.lodestar.Sampling;
import dev.lodestar.analysis.Answer;
import dev.lodestar.report.Advice;
import dev.lodestar.report.Numbers;
import dev.lodestar.report.Table;
import dev.lodestar.report.Trace;
import dev.lodestar.report.Words;
import dev.lodestar.source.Spelling;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Drawn runs, for people. */
final class RunText {
    private static final int DIGITS = 6;

    /** A double holds so many for certain. */
    private static final int SURE_DIGITS = 15;

    /** So many tell any two doubles apart. */
    private static final int MOST_DIGITS = 17;

    private RunText() {}

    static List<String> lines(Execution run, String file, int width) {
        List<String> lines = new ArrayList<>(TraceTable.lines(Trace.whole(run.steps()), file, width));
        lines.add("");
        run.result().ifPresent(result -> lines.add("The result is " + result + Words.cost(run) + "."));
        run.stop().ifPresent(stop -> lines.addAll(stop(stop, false)));
        return lines;
    }

    static List<String> lines(Estimates estimates) {
        long runs = estimates.returned() + estimates.faulted() + estimates.cut();
        List<String> lines = new ArrayList<>(List.of(
                Numbers.count(runs) + " runs under the " + Spelling.of(estimates.policy()) + " scheduler"
                        + (estimates.turns().isEmpty()
                                ? ""
                                : " that starts " + Table.clip(String.join(",", estimates.turns()), 60))
                        + ", with seed " + estimates.seed() + ".",
                ""));
        if (!estimates.queries().isEmpty()) {
            Table table = new Table();
            table.row("query", "estimate", "95% confidence");
            for (Estimates.Estimate estimate : estimates.queries()) {
                table.row(Words.label(estimate.name(), estimate.query()), mean(estimate), interval(estimate));
            }
            lines.addAll(table.lines());
            lines.addAll(List.of("", "These are estimates for one scheduler, and no bounds."));
            if (!estimates.queries().stream().map(Answer.Estimated::new).allMatch(Answer.Estimated::hasInterval)) {
                lines.add("An interval is unknown if too few runs differ from the rest to show the spread;"
                        + " try more --runs, or `bounds`.");
            }
            if (estimates.queries().stream().anyMatch(each -> each.query().startsWith("E"))) {
                lines.add("A rare value that no run gave can put E(...) far from its estimate.");
            }
        }
        if (estimates.returned() < runs) {
            lines.add(
                    "Only " + Numbers.count(estimates.returned()) + " runs returned: "
                            + Numbers.count(estimates.faulted()) + " faulted, and " + Numbers.count(estimates.cut())
                            + " passed --max-steps. Estimates from the rest may be biased; `P(returns)` and `P(faults)` count all runs.");
        }
        estimates
                .stop()
                .ifPresent(stop -> lines.addAll(stop(stop, !estimates.params().isEmpty())));
        estimates
                .faultSeed()
                .ifPresent(seed -> lines.add("To see that run: run "
                        + (estimates.policy() == Sampling.Policy.OBLIVIOUS
                                ? Words.obliviousFlags(estimates.turns())
                                : "--scheduler " + Spelling.of(estimates.policy()))
                        + " --seed=" + seed));
        return lines;
    }

    private static String mean(Estimates.Estimate estimate) {
        double mean = estimate.mean();
        if (Double.isNaN(mean)) {
            return "no run met the condition";
        } else if (Double.isInfinite(mean)) {
            return mean > 0 ? "above 1e+308" : "below -1e+308";
        }
        return Numbers.decimal(mean, !new Answer.Estimated(estimate).hasInterval() ? SURE_DIGITS : digits(estimate));
    }

    private static String interval(Estimates.Estimate estimate) {
        return !new Answer.Estimated(estimate).hasInterval()
                ? "unknown"
                : Numbers.rounded(estimate.lo(), digits(estimate), RoundingMode.FLOOR) + " to "
                        + Numbers.rounded(estimate.hi(), digits(estimate), RoundingMode.CEILING);
    }

    /** Enough that rounding moves an end by no more than a hundredth of the width. */
    private static int digits(Estimates.Estimate estimate) {
        double size = Math.max(Math.abs(estimate.lo()), Math.abs(estimate.hi()));
        double needed = 3 + Math.ceil(Math.log10(size / (estimate.hi() - estimate.lo())));
        return estimate.lo() < estimate.hi() && needed > DIGITS ? (int) Math.min(MOST_DIGITS, needed) : DIGITS;
    }

    private static List<String> stop(Outcome stop, boolean blamesParams) {
        return stop instanceof Limit limit
                ? Stream.concat(Stream.of(Words.stopped(limit)), Advice.after(limit, blamesParams).stream())
                        .toList()
                : List.of(stop.describe());
    }
}
