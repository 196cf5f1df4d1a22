package dev.lodestar.call;

import static java.util.Objects.requireNonNull;

import dev.lodestar.Bounds;
import dev.lodestar.Exploration;
import dev.lodestar.Fault;
import dev.lodestar.Limit;
import dev.lodestar.Partial;
import dev.lodestar.Range;
import dev.lodestar.Scheduling;
import dev.lodestar.analysis.Analysis;
import dev.lodestar.analysis.EnclosurePolicy;
import dev.lodestar.analysis.LateExtrema;
import dev.lodestar.analysis.Truncation;
import dev.lodestar.explore.Turns;
import dev.lodestar.lode.syntax.Named;
import dev.lodestar.lode.syntax.Query;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.query.Extrema;
import dev.lodestar.source.SourceError;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The call {@link Program#bounds}: from the whole model if it can be had, and else from its likeliest part. */
public final class BoundsCall {
    /** An enclosure that covers more of the known range would be printed as the whole of it. */
    private static final double INFORMATIVE_SHARE = 0.999;

    private final Call call;
    private final List<Named<Query>> queries;

    public BoundsCall(Call call, String... queries) {
        this(call, call.script.askedQueries(queries));
    }

    public BoundsCall(Call call, Query query) {
        this(call, List.of(new Named<>(query.span().text(), query.span(), query)));
    }

    private BoundsCall(Call call, List<Named<Query>> queries) {
        this.call = call;
        this.queries = queries;
    }

    /** One exploration serves each kind of scheduler that the queries name. If one has no bounds, that is the answer. */
    public Bounds bounds() {
        Map<Call, List<Named<Query>>> groups = new LinkedHashMap<>();
        for (Named<Query> query : queries) {
            groups.computeIfAbsent(call.under(query.under()), own -> new ArrayList<>())
                    .add(query);
        }
        Map<Call, Bounds> answers = new HashMap<>();
        Exploration exploration = null;
        for (Map.Entry<Call, List<Named<Query>>> group : groups.entrySet()) {
            Bounds found = new BoundsCall(group.getKey(), group.getValue()).ownBounds();
            if (found.queries().isEmpty()) {
                return new Bounds(call.withAllAssumptions(found.exploration()), List.of(), found.partial());
            }
            answers.put(group.getKey(), found);
            if (exploration == null
                    || found.exploration().outcome() instanceof Limit
                    || found.queries().size() < group.getValue().size()) {
                exploration = found.exploration();
            }
        }
        List<Range> all = new ArrayList<>();
        for (Named<Query> query : queries) {
            requireNonNull(answers.get(call.under(query.under()))).queries().stream()
                    .filter(range -> range.name().equals(query.name()))
                    .findFirst()
                    .ifPresent(all::add);
        }
        return new Bounds(call.withAllAssumptions(requireNonNull(exploration)), all, Optional.empty());
    }

    /**
     * All queries under each kind of scheduler, whatever they name themselves, and with a time limit for each kind. The
     * adaptive answer comes first. A kind that refuses the program has that as its limit.
     */
    public List<Bounds> underEach() {
        List<Bounds> all = new ArrayList<>();
        for (Scheduling schedulers : Scheduling.values()) {
            Call own = call.under(schedulers);
            own.restart();
            try {
                all.add(new BoundsCall(own, queries).ownBounds());
            } catch (SourceError error) {
                if (!Turns.isRefusal(error)) {
                    throw error;
                }
                Limit limit = new Limit(Limit.Kind.UNSUPPORTED, "it cannot resolve a free choice such as `choose`");
                all.add(new Bounds(own.stoppedAt(limit, 0), List.of(), Optional.empty()));
            }
        }
        return all;
    }

    private Bounds ownBounds() {
        return bounds(this::whole);
    }

    /** From the whole model alone, and under the call's own schedulers. */
    Bounds whole() {
        List<Named<Query>> answered =
                queries.stream().filter(query -> call.answers(query.item())).toList();
        List<Range> reached = new ArrayList<>();
        List<Partial.Enclosure> outer = new ArrayList<>();
        Optional<List<Range>> ranges = answered.isEmpty()
                ? Optional.empty()
                : call.attempt(analysis -> solve(analysis, answered, (query, extrema) -> {
                    Range range = range(query, extrema);
                    reached.add(range);
                    outer.add(enclosure(query, range.min().lo(), range.max().hi(), Truncation.Interval.ALL));
                }));
        Exploration exploration = call.exploration();
        return new Bounds(
                exploration,
                ranges.orElse(List.of()),
                reached.isEmpty()
                        ? Optional.empty()
                        : Optional.of(new Partial(exploration.states(), 0, outer, reached)));
    }

    /** Before it fails with the time limit, and so loses the model, it hands over what can still be said of each query. */
    private List<Range> solve(Analysis analysis, List<Named<Query>> asked, BiConsumer<Named<Query>, Extrema> late) {
        List<Extrema> solved = new ArrayList<>();
        try {
            asked.forEach(query -> solved.add(analysis.extrema(query.item())));
        } catch (LimitReached limit) {
            if (limit.kind() == Limit.Kind.TIME && !analysis.isOblivious() && analysis.hasBounds()) {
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

    /** With the given way to the whole model's answer. */
    public Bounds bounds(Supplier<Bounds> solver) {
        EnclosurePolicy policy = new EnclosurePolicy(
                call::subject, call.engine(), queries.stream().map(Named::item).toList(), call.settings.range);
        Truncation.Enclosed early =
                call.settings.stopsEarly && call.scheduling() != Scheduling.OBLIVIOUS ? policy.early() : null;
        if (early != null) {
            Limit limit =
                    new Limit(Limit.Kind.PRECISION, "the states that are left are less likely than the precision");
            return new Bounds(call.stoppedAt(limit, early.states()), List.of(), Optional.of(partial(early)));
        }
        Bounds whole = solver.get();
        if (whole.partial().isPresent()) {
            return whole;
        }
        Exploration exploration = whole.exploration();
        Truncation.Answer late =
                whole.queries().isEmpty() && exploration.outcome() instanceof Limit limit ? after(limit, policy) : null;
        if (late instanceof Truncation.Faulted faulted) {
            Fault fault = Records.fault(new Analysis.Failure(faulted.faultTrace(), null));
            return new Bounds(call.stoppedAt(fault, faulted.states()), List.of(), Optional.empty());
        }
        return new Bounds(
                Records.assuming(exploration, call.exploration().assumes()), // The part may have reached more.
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
        return Records.range(query.name(), query.item().span().text(), extrema, call.scheduling());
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
            Truncation.Interval value = enclosed.values().get(enclosures.size());
            enclosures.add(enclosure(query, value.below(), value.above(), call.settings.range));
        }
        return new Partial(enclosed.states(), enclosed.unexplored(), enclosures);
    }

    private Partial.Enclosure enclosure(Named<Query> query, double lo, double hi, Truncation.Interval stated) {
        Truncation.Interval known = Truncation.range(query.item(), call.instance(), stated);
        double width = known.above() - known.below();
        boolean isInformative = !query.item().isPlain()
                || (Double.isFinite(width)
                        ? hi - lo <= INFORMATIVE_SHARE * width
                        : lo > known.below() || hi < known.above());
        return new Partial.Enclosure(query.name(), query.item().span().text(), lo, hi, isInformative);
    }
}
