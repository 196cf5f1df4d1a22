package dev.lodestar.report.html;

import static java.util.Objects.requireNonNull;

import dev.lodestar.Bounds;
import dev.lodestar.Census;
import dev.lodestar.Exploration;
import dev.lodestar.Fault;
import dev.lodestar.Limit;
import dev.lodestar.Outcome;
import dev.lodestar.Range;
import dev.lodestar.Termination;
import dev.lodestar.analysis.Answer;
import dev.lodestar.analysis.bounds.Envelope;
import dev.lodestar.analysis.overview.CostTails;
import dev.lodestar.analysis.overview.Overview;
import dev.lodestar.analysis.overview.SchedulerComparison;
import dev.lodestar.mdp.Rational;
import dev.lodestar.report.Advice;
import dev.lodestar.report.Numbers;
import dev.lodestar.report.SweptClaims;
import dev.lodestar.report.Table;
import dev.lodestar.report.Trace;
import dev.lodestar.report.Words;
import dev.lodestar.report.text.CensusText;
import dev.lodestar.source.Spelling;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** What the template of one file's page shows. */
final class Page {
    /** A longer name has no room under an axis, and gets a row of its own. */
    private static final int LONGEST_ON_AXIS = 8;

    private final Overview content;
    private final Listings listings;
    private final Lanes lanes;
    private final SchedulerView schedulers;

    private Page(Overview content) {
        this.content = content;
        this.listings = new Listings(content.file(), content.program().text());
        this.lanes = new Lanes(listings);
        this.schedulers = new SchedulerView(lanes);
    }

    static Map<String, Object> of(Overview content, String name) {
        Page page = new Page(content);
        Exploration exploration = content.exploration();
        Headline headline = Headline.of(content);
        List<Map<String, Object>> claims = page.claims();
        Map<String, Object> view = new HashMap<>();
        view.put("title", content.file());
        view.put("name", name);
        view.put("description", Views.prose(Views.description(content)));
        view.put("headline", Views.prose(headline.text()));
        view.put("group", Spelling.of(headline.group()));
        view.put(
                "notable",
                claims.stream()
                        .filter(claim -> !Spelling.of(Status.HOLDS).equals(claim.get("status")))
                        .toList());
        view.put(
                "elsewhere",
                SweptClaims.failures(content).stream()
                        .map(failure -> Map.of(
                                "status",
                                Spelling.of(failure.verdict()),
                                "where",
                                failure.describe(),
                                "claimName",
                                failure.claim()))
                        .toList());
        view.put(
                "swept",
                Views.section(SweptClaims.of(content).stream()
                        .map(swept -> ClaimView.of(swept, content))
                        .toList()));
        view.put("params", Words.assignments(exploration.params()));
        view.put(
                "outcome",
                Numbers.count(exploration.states()) + " states; " + ending(exploration) + ". "
                        + Words.scheduling(exploration.scheduling()));
        view.put(
                "assumes",
                Views.section(content.assumes().stream()
                        .map(each -> Map.<String, Object>of("word", each.name(), "meaning", each.meaning()))
                        .toList()));
        view.put("fault", content.fault().map(page::fault).stream().toList());
        view.put("limit", exploration.outcome() instanceof Limit limit ? List.of(page.limit(limit)) : List.of());
        view.put(
                "bounds",
                Views.section(
                        content.bounds().queries().stream().map(page::bound).toList()));
        view.put("isCompared", content.compared().values().stream().anyMatch(ranges -> ranges.size() > 1));
        view.put("claims", Views.section(claims));
        view.put("envelope", content.envelope().points().size() < 2 ? List.of() : List.of(page.envelope()));
        view.put("tails", Views.section(content.tails().stream().map(Page::tail).toList()));
        view.put("curves", Views.section(page.curves()));
        view.put(
                "schedulers",
                Views.section(content.schedulers().stream()
                        .map(scheduler -> page.schedulers.of(scheduler, Integer.MAX_VALUE, true))
                        .toList()));
        view.put("sources", Views.section(page.listings.linked()));
        return view;
    }

    /** A fault or a limit has a section of its own. */
    private static String ending(Exploration exploration) {
        Outcome outcome = exploration.outcome();
        return outcome instanceof Termination
                ? Words.outcome(exploration)
                : outcome instanceof Fault ? "a fault is reachable" : "undecided";
    }

    private Map<String, Object> fault(Fault fault) {
        return Map.of(
                "message", Views.prose(fault.describe()),
                "probability", fault.probability().map(Numbers::both).orElse("unknown"),
                "lanes", lanes.of(Trace.folded(fault.trace())));
    }

    private Map<String, Object> limit(Limit limit) {
        Bounds bounds = content.bounds();
        Table enclosures = new Table();
        enclosures.row("query", "is guaranteed to lie within");
        for (String name : Answer.queries(List.of(bounds)).keySet()) {
            if (Answer.of(bounds, name) instanceof Answer.Enclosed enclosed) {
                enclosed.within()
                        .ifPresent(query -> enclosures.row(
                                Words.label(name, query.query()), Numbers.enclosure(query.lo(), query.hi())));
            }
        }
        boolean blamesParams = Advice.blamesParams(limit, bounds.exploration());
        Optional<Census> census = bounds.exploration().census();
        return Map.of(
                "table", Views.table(enclosures),
                "census",
                        census.stream()
                                .map(found -> Map.of(
                                        "caption",
                                        CensusText.heading(found),
                                        "table",
                                        Views.table(CensusText.table(found, content.file()))))
                                .toList(),
                "advice",
                        Views.prose(String.join(
                                " ",
                                census.map(found -> CensusText.advice(found, limit, blamesParams))
                                        .orElseGet(() -> Answer.isWhole(bounds)
                                                ? Advice.whileSolving(limit, blamesParams)
                                                : Advice.after(limit, blamesParams)))));
    }

    private List<Map<String, Object>> claims() {
        ClaimView view = new ClaimView(content, listings, lanes, schedulers);
        List<Map<String, Object>> claims = new ArrayList<>();
        content.checks().claims().stream()
                .sorted(Comparator.comparing(claim -> Status.of(claim, content)))
                .forEach(claim -> claims.add(view.of(claim, claims.size() + 1)));
        return claims;
    }

    private Map<String, Object> bound(Range asked) {
        List<Range> ranges = content.compared().getOrDefault(asked.name(), List.of(asked));
        boolean isSettled = SchedulerComparison.isSettled(asked);
        return Map.of(
                "heading", Words.label(asked.name(), asked.query()),
                "intervals",
                        IntervalChart.of(
                                ranges.stream()
                                        .map(range -> new IntervalChart.Row(
                                                isSettled ? "any scheduler" : Spelling.of(range.scheduling()), range))
                                        .toList(),
                                null),
                "table", Views.table(ReportTables.ranges(ranges, Numbers::both)));
    }

    private Map<String, Object> envelope() {
        Envelope envelope = content.envelope();
        List<Range> ranges = envelope.ranges();
        List<String> names = envelope.points().keySet().stream()
                .map(name -> envelope.isCumulative() ? onAxis(name) : name)
                .toList();
        return Map.of(
                "heading", envelope.query("x"),
                "under", Spelling.of(ranges.get(0).scheduling()),
                "figure",
                        figure(
                                envelope.query("x"),
                                names,
                                ranges,
                                envelope.isCumulative(),
                                true,
                                ReportTables.ranges(ranges, Numbers::both)));
    }

    private static String onAxis(String number) {
        String[] parts = (number + "/1").split("/", -1);
        return number.length() <= LONGEST_ON_AXIS
                ? number
                : Numbers.decimal(Rational.of(new BigInteger(parts[0]), new BigInteger(parts[1])), 3);
    }

    private static Map<String, Object> tail(CostTails.Tail tail) {
        String heading = "P(" + tail.cost() + " > x)";
        List<Range> ranges = List.copyOf(tail.points().values());
        return Map.of(
                "heading", heading,
                "under", Spelling.of(tail.scheduling()),
                "figure",
                        figure(
                                heading,
                                List.copyOf(tail.points().keySet()),
                                ranges,
                                true,
                                false,
                                ReportTables.ranges(ranges, Numbers::both)));
    }

    private List<Map<String, Object>> curves() {
        List<Map<String, Object>> curves = new ArrayList<>();
        content.curves().forEach((param, points) -> {
            for (Range asked : content.bounds().queries()) {
                String query = asked.name();
                List<Bounds> drawn = points.stream()
                        .filter(point -> Answer.of(point, query).solved().isPresent())
                        .toList();
                List<String> names = drawn.stream()
                        .map(point ->
                                requireNonNull(point.exploration().params().get(param)))
                        .toList();
                String heading = ReportTables.query(asked) + " over " + param;
                boolean hasAxis = names.stream().allMatch(name -> name.length() <= LONGEST_ON_AXIS);
                curves.add(Map.of(
                        "heading",
                        heading,
                        "figure",
                        figure(
                                heading,
                                names,
                                drawn.stream().map(point -> point.query(query)).toList(),
                                hasAxis,
                                false,
                                ReportTables.curve(param, points, query, Numbers::both))));
            }
        });
        return curves;
    }

    /** The names stand along an axis, or else each in a row of its own. */
    private static Map<String, Object> figure(
            String title, List<String> names, List<Range> ranges, boolean hasAxis, boolean asSteps, Table table) {
        List<IntervalChart.Row> rows = IntStream.range(0, names.size())
                .mapToObj(index -> new IntervalChart.Row(names.get(index), ranges.get(index)))
                .toList();
        return Map.of(
                "chart", hasAxis ? SeriesChart.of(title, names, ranges, asSteps) : List.of(),
                "intervals", hasAxis ? List.of() : IntervalChart.of(rows, null),
                "table", Views.table(table));
    }
}
