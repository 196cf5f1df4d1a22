package dev.lodestar.report.html;

import dev.lodestar.Decision;
import dev.lodestar.Evidence;
import dev.lodestar.Fault;
import dev.lodestar.Limit;
import dev.lodestar.Outcome;
import dev.lodestar.Place;
import dev.lodestar.Range;
import dev.lodestar.Termination;
import dev.lodestar.Verdict;
import dev.lodestar.analysis.overview.Overview;
import dev.lodestar.analysis.overview.SchedulerComparison;
import dev.lodestar.report.Numbers;
import dev.lodestar.report.Trace;
import dev.lodestar.report.Words;
import dev.lodestar.source.Spelling;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The one thing that a reader should learn of a program, and the group that this puts it in. */
record Headline(Group group, String text) {
    enum Group {
        FAILED("Refuted or faulty"),
        UNDECIDED("Undecided"),
        VARIES("The scheduler moves a value"),
        CONSTANT("No scheduler moves a query"),
        OTHER("Others");

        final String heading;

        Group(String heading) {
            this.heading = heading;
        }
    }

    static Headline of(Overview content) {
        List<Decision> claims = content.checks().claims();
        Fault fault = content.fault().orElse(null);
        if (fault != null) {
            return new Headline(
                    Group.FAILED,
                    "A run can fault" + place(fault.place(), content.file()) + " (" + fault.kind() + ").");
        }
        Outcome outcome = content.bounds().exploration().outcome();
        if (content.checks().verdict() == Verdict.REFUTED) {
            return new Headline(Group.FAILED, named(claims, Verdict.REFUTED));
        } else if (outcome == Termination.NEVER) {
            return new Headline(Group.FAILED, "No scheduler ends the run with probability 1.");
        } else if (outcome instanceof Limit limit) {
            return new Headline(
                    Group.UNDECIDED, Words.stopped(limit).lines().findFirst().orElse(""));
        } else if (content.checks().verdict() == Verdict.UNKNOWN) {
            return new Headline(Group.UNDECIDED, named(claims, Verdict.UNKNOWN));
        }
        Range leading = leading(content).orElse(null);
        if (leading == null) {
            return new Headline(Group.OTHER, "Its results are not numbers, and it asks no query.");
        }
        boolean isConstant = content.bounds().queries().stream().allMatch(SchedulerComparison::isSettled);
        if (SchedulerComparison.matters(leading)) {
            return new Headline(
                    Group.VARIES,
                    "A scheduler can move `" + leading.query() + "` anywhere from "
                            + IntervalChart.text(leading, "about ") + ".");
        }
        if (isConstant) {
            return new Headline(
                    Group.CONSTANT,
                    "`" + leading.query() + "` is " + Numbers.readable(leading.min(), leading.min())
                            + " under every scheduler.");
        }
        return new Headline(Group.OTHER, Words.influence(leading));
    }

    /** The first range that a scheduler can move, or else that of the first query. The distribution stands in where there is no query. */
    static Optional<Range> leading(Overview content) {
        List<Range> asked = content.bounds().queries();
        Stream<Range> claimed = content.checks().claims().stream()
                .flatMap(claim -> claim.evidence() instanceof Evidence.Comparison comparison
                        ? Stream.of(comparison.range())
                        : Stream.empty());
        return Stream.of(
                        content.compared().values().stream().flatMap(List::stream),
                        claimed,
                        asked.isEmpty() ? content.envelope().ranges().stream() : Stream.<Range>empty())
                .flatMap(ranges -> ranges)
                .filter(SchedulerComparison::matters)
                .findFirst()
                .or(() -> asked.stream().findFirst());
    }

    private static String place(Place place, String file) {
        return place.line() == 0 ? "" : " at line " + Trace.line(place, file);
    }

    private static String named(List<Decision> claims, Verdict verdict) {
        List<String> names = claims.stream()
                .filter(claim -> claim.verdict() == verdict)
                .map(claim -> "`" + claim.name() + "`")
                .toList();
        return (names.size() == 1 ? "The claim " : "The claims ") + String.join(", ", names)
                + (names.size() == 1 ? " is " : " are ") + Spelling.of(verdict) + ".";
    }
}
