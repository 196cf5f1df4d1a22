package dev.lodestar.report;

import dev.lodestar.Estimates;
import dev.lodestar.Execution;
import dev.lodestar.Limit;
import dev.lodestar.Outcome;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;

/** Drawn runs, for people. */
final class RunText {
    private static final int DIGITS = 6;

    private RunText() {}

    static List<String> lines(Execution run, String file) {
        List<String> lines = new ArrayList<>(TraceTable.lines(run.steps(), file, Integer.MAX_VALUE));
        lines.add("");
        run.result().ifPresent(result -> lines.add("The result is " + result + cost(run) + "."));
        run.stop().ifPresent(stop -> lines.addAll(stop(stop)));
        return lines;
    }

    static String cost(Execution run) {
        return run.cost().equals(BigFraction.ZERO) ? "" : ", at a cost of " + Numbers.brief(run.cost());
    }

    static List<String> lines(Estimates estimates) {
        long runs = estimates.returned() + estimates.faulted() + estimates.cut();
        List<String> lines = new ArrayList<>(List.of(
                Numbers.count(runs) + " runs under the " + Words.of(estimates.policy()) + " scheduler, with seed "
                        + estimates.seed() + ".",
                ""));
        if (!estimates.queries().isEmpty()) {
            Table table = new Table();
            table.row("query", "estimate", "95% confidence");
            for (Estimates.Estimate estimate : estimates.queries()) {
                table.row(
                        Words.label(estimate.name(), estimate.query()),
                        Numbers.decimal(estimate.mean(), DIGITS),
                        Numbers.decimal(estimate.lo(), DIGITS) + " to " + Numbers.decimal(estimate.hi(), DIGITS));
            }
            lines.addAll(table.lines());
            lines.addAll(List.of("", "These are estimates for one scheduler, and no bounds."));
        }
        if (estimates.returned() < runs) {
            lines.add("Only " + Numbers.count(estimates.returned()) + " runs returned: "
                    + Numbers.count(estimates.faulted()) + " faulted, and " + Numbers.count(estimates.cut())
                    + " passed --max-steps. Estimates from the rest may be biased.");
        }
        estimates.stop().ifPresent(stop -> lines.addAll(stop(stop)));
        estimates
                .faultSeed()
                .ifPresent(seed -> lines.add(
                        "To see that run: run --scheduler " + Words.of(estimates.policy()) + " --seed=" + seed));
        return lines;
    }

    private static List<String> stop(Outcome stop) {
        return stop instanceof Limit limit
                ? List.of("Stopped: " + limit.message() + ".", Advice.after(limit))
                : List.of(stop.describe());
    }
}
