package dev.lodestar.analysis.bounds;

import static java.util.Objects.requireNonNull;

import dev.lodestar.Bounds;
import dev.lodestar.Exploration;
import dev.lodestar.Fault;
import dev.lodestar.Limit;
import dev.lodestar.Partial;
import dev.lodestar.Range;
import dev.lodestar.Scheduling;
import dev.lodestar.analysis.Analysis;
import dev.lodestar.analysis.Assumptions;
import dev.lodestar.analysis.Input;
import dev.lodestar.analysis.Request;
import dev.lodestar.analysis.Steps;
import dev.lodestar.lode.syntax.Named;
import dev.lodestar.lode.syntax.Query;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.query.Combinations;
import dev.lodestar.query.Extrema;
import dev.lodestar.query.Feature;
import dev.lodestar.query.Interval;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The bounds of queries: from the whole model if it can be had, and else from its likeliest part. */
public final class BoundsAnalysis {
    /** An enclosure that covers more of the known range would be printed as the whole of it. */
    private static final double INFORMATIVE_SHARE = 0.999;

    private final Analysis analysis;
    private final List<Named<Query>> queries;
    private final Interval stated;

    /** All under the analysis's schedulers, whatever they name themselves. */
    public BoundsAnalysis(Analysis analysis, List<Named<Query>> queries) {
        this.analysis = analysis;
        this.queries = queries;
        this.stated = analysis.request.input.settings().range;
    }

    public static Bounds of(Request request, String... queries) {
        return of(request, request.input.script().askedQueries(queries));
    }

    /** One exploration serves each kind of scheduler that the queries name. If one has no bounds, that is the answer. */
    public static Bounds of(Request request, List<Named<Query>> queries) {
        Map<Analysis, List<Named<Query>>> groups = new LinkedHashMap<>();
        queries.forEach(query -> groups.computeIfAbsent(request.under(query.under()), own -> new ArrayList<>())
                .add(query));
        Map<String, Range> answers = new HashMap<>();
        Exploration exploration = null;
        for (Map.Entry<Analysis, List<Named<Query>>> group : groups.entrySet()) {
            Bounds found = new BoundsAnalysis(group.getKey(), group.getValue()).bounds();
            if (found.queries().isEmpty()) {
                return new Bounds(Assumptions.in(found.exploration(), request.assumes()), List.of(), found.partial());
            }
            found.queries().forEach(range -> answers.putIfAbsent(range.name(), range));
            if (exploration == null
                    || found.exploration().outcome() instanceof Limit
                    || found.queries().size() < group.getValue().size()) {
                exploration = found.exploration();
            }
        }
        List<Range> all = queries.stream()
                .flatMap(query -> Stream.ofNullable(answers.get(query.name())))
                .toList();
        return new Bounds(Assumptions.in(requireNonNull(exploration), request.assumes()), all, Optional.empty());
    }

    /**
     * All queries under each kind of scheduler, and with a time limit for each kind. The adaptive answer comes first. A kind
     * that refuses the program has that as its limit.
     */
    public static List<Bounds> underEach(Request request, String... queries) {
        List<Named<Query>> asked = request.input.script().askedQueries(queries);
        List<Bounds> all = new ArrayList<>();
        for (Scheduling kind : Scheduling.values()) {
            request.restart();
            try {
                all.add(new BoundsAnalysis(request.under(kind), asked).bounds());
            } catch (Combinations.Mistake refusal) {
                if (refusal.feature != Feature.FREE_CHOICE) {
                    throw refusal;
                }
                Limit limit = new Limit(Limit.Kind.UNSUPPORTED, "it cannot resolve a free choice such as `choose`");
                all.add(new Bounds(request.under(kind).stoppedAt(limit, 0), List.of(), Optional.empty()));
            }
        }
        return all;
    }

    /** Whether one of the queries is of a kind that a part of the model can enclose. */
    public static boolean mayEnclose(Input input, String... queries) {
        return input.script().askedQueries(queries).stream()
                .anyMatch(query -> Truncation.encloses(query.item(), input.settings().range));
    }

    /** From the whole model alone. */
    public Bounds whole() {
        List<Named<Query>> answered =
                queries.stream().filter(query -> analysis.answers(query.item())).toList();
        List<Range> reached = new ArrayList<>();
        List<Partial.Enclosure> outer = new ArrayList<>();
        Optional<List<Range>> ranges = answered.isEmpty()
                ? Optional.empty()
                : analysis.attempt(() -> solve(answered, (query, extrema) -> {
                    Range range = range(query, extrema);
                    reached.add(range);
                    outer.add(enclosure(query, range.min().lo(), range.max().hi(), Interval.ALL));
                }));
        Exploration exploration = analysis.exploration();
        return new Bounds(
                exploration,
                ranges.orElse(List.of()),
                reached.isEmpty()
                        ? Optional.empty()
                        : Optional.of(new Partial(exploration.states(), 0, outer, reached)));
    }

    /** Before it fails with the time limit, and so loses the model, it hands over what can still be said of each query. */
    private List<Range> solve(List<Named<Query>> asked, BiConsumer<Named<Query>, Extrema> late) {
        List<Extrema> solved = new ArrayList<>();
        try {
            asked.forEach(query -> solved.add(analysis.extrema(query.item())));
        } catch (LimitReached limit) {
            if (limit.kind() == Limit.Kind.TIME && analysis.schedulers.seeStates() && analysis.hasBounds()) {
                List<Named<Query>> open = asked.subList(solved.size(), asked.size());
                Map<Query, Extrema> enclosed =
                        LateExtrema.of(analysis, open.stream().map(Named::item).toList());
                for (int index = 0; index < asked.size(); index++) {
                    Named<Query> query = asked.get(index);
                    Extrema extrema = index < solved.size() ? solved.get(index) : enclosed.get(query.item());
                    if (extrema != null) {
                        late.accept(query, extrema);
                    }
                }
            }
            throw limit;
        }
        return IntStream.range(0, asked.size())
                .mapToObj(index -> range(asked.get(index), solved.get(index)))
                .toList();
    }

    private Bounds bounds() {
        return bounds(this::whole);
    }

    /** With the given way to the whole model's answer. */
    public Bounds bounds(Supplier<Bounds> solver) {
        EnclosurePolicy policy =
                new EnclosurePolicy(analysis, queries.stream().map(Named::item).toList(), stated);
        Truncation.Enclosed early =
                analysis.request.input.settings().stopsEarly && analysis.schedulers.seeStates() ? policy.early() : null;
        if (early != null) {
            Limit limit =
                    new Limit(Limit.Kind.PRECISION, "the states that are left are less likely than the precision");
            return new Bounds(analysis.stoppedAt(limit, early.states()), List.of(), Optional.of(partial(early)));
        }
        Bounds whole = solver.get();
        if (whole.partial().isPresent()) {
            return whole;
        }
        Exploration exploration = whole.exploration();
        Truncation.Answer late =
                whole.queries().isEmpty() && exploration.outcome() instanceof Limit limit ? after(limit, policy) : null;
        if (late instanceof Truncation.Faulted faulted) {
            Fault fault = Steps.fault(faulted.faultTrace(), Optional.empty());
            return new Bounds(analysis.stoppedAt(fault, faulted.states()), List.of(), Optional.empty());
        }
        return new Bounds(
                Assumptions.in(exploration, analysis.exploration().assumes()), // The part may have reached more.
                whole.queries(),
                late instanceof Truncation.Enclosed enclosed ? Optional.of(partial(enclosed)) : Optional.empty());
    }

    /** Given those of each query. */
    public List<Range> ranges(List<Extrema> extrema) {
        return IntStream.range(0, extrema.size())
                .mapToObj(index -> range(queries.get(index), extrema.get(index)))
                .toList();
    }

    private Range range(Named<Query> query, Extrema extrema) {
        return extrema.range(query.name(), query.item().span().text(), analysis.schedulers.kind());
    }

    private static Truncation.@Nullable Answer after(Limit limit, EnclosurePolicy policy) {
        return switch (limit.kind()) {
            case STATES, TIME, MEMORY, SIZE -> policy.afterLimit(limit.kind() == Limit.Kind.STATES);
            default -> null;
        };
    }

    private Partial partial(Truncation.Enclosed enclosed) {
        List<Partial.Enclosure> enclosures = new ArrayList<>();
        for (Named<Query> query :
                queries.stream().filter(each -> each.item().isPlain()).toList()) {
            Interval value = enclosed.values().get(enclosures.size());
            enclosures.add(enclosure(query, value.below(), value.above(), stated));
        }
        return new Partial(enclosed.states(), enclosed.unexplored(), enclosures);
    }

    private Partial.Enclosure enclosure(Named<Query> query, double lo, double hi, Interval given) {
        Interval known = Truncation.range(query.item(), analysis.instance(), given);
        double width = known.above() - known.below();
        boolean isInformative = !query.item().isPlain()
                || (Double.isFinite(width)
                        ? hi - lo <= INFORMATIVE_SHARE * width
                        : lo > known.below() || hi < known.above());
        return new Partial.Enclosure(query.name(), query.item().span().text(), lo, hi, isInformative);
    }
}
