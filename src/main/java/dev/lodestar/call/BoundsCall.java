package dev.lodestar.call;

import dev.lodestar.Bounds;
import dev.lodestar.Exploration;
import dev.lodestar.Fault;
import dev.lodestar.Limit;
import dev.lodestar.Partial;
import dev.lodestar.Range;
import dev.lodestar.analysis.Analysis;
import dev.lodestar.analysis.EnclosurePolicy;
import dev.lodestar.analysis.Extrema;
import dev.lodestar.analysis.Truncation;
import dev.lodestar.lode.syntax.Named;
import dev.lodestar.lode.syntax.Query;
import dev.lodestar.mdp.Rational;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The call {@link Program#bounds}: from the whole model if it can be had, and else from its likeliest part. */
public final class BoundsCall {
    private final Call call;
    private final List<Named<Query>> queries;

    public BoundsCall(Call call, String... queries) {
        this.call = call;
        this.queries = call.script.askedQueries(queries);
    }

    public BoundsCall(Call call, Query query) {
        this.call = call;
        this.queries = List.of(new Named<>(query.span().text(), query.span(), query));
    }

    public Bounds bounds() {
        return bounds(() -> {
            Optional<List<Range>> ranges = call.ask(analysis -> ranges(queries.stream()
                    .map(query -> analysis.extrema(query.item()))
                    .toList()));
            return new Bounds(call.exploration(), ranges.orElse(List.of()), Optional.empty());
        });
    }

    /** With the given way to the whole model's answer. */
    public Bounds bounds(Supplier<Bounds> solver) {
        EnclosurePolicy policy = new EnclosurePolicy(
                call::subject, call.engine(), queries.stream().map(Named::item).toList(), call.settings.range);
        Truncation.Enclosed early = call.settings.stopsEarly ? policy.early() : null;
        if (early != null) {
            Limit limit =
                    new Limit(Limit.Kind.PRECISION, "the states that are left are less likely than the precision");
            return new Bounds(call.stoppedAt(limit, early.states()), List.of(), Optional.of(partial(early)));
        }
        Bounds whole = solver.get();
        Exploration exploration = whole.exploration();
        Truncation.Answer late = exploration.outcome() instanceof Limit limit ? after(limit, policy) : null;
        if (late instanceof Truncation.Faulted faulted) {
            Fault fault = Records.fault(new Analysis.Failure(faulted.faultTrace(), null));
            return new Bounds(call.stoppedAt(fault, faulted.states()), List.of(), Optional.empty());
        }
        return new Bounds(
                exploration,
                whole.queries(),
                late instanceof Truncation.Enclosed enclosed ? Optional.of(partial(enclosed)) : Optional.empty());
    }

    /** Given those of each query. */
    public List<Range> ranges(List<Extrema> extrema) {
        List<Range> found = new ArrayList<>();
        for (Named<Query> query : queries.subList(0, extrema.size())) {
            found.add(Records.range(query.name(), query.item().span().text(), extrema.get(found.size())));
        }
        return found;
    }

    private static Truncation.@Nullable Answer after(Limit limit, EnclosurePolicy policy) {
        return switch (limit.kind()) {
            case STATES, TIME, MEMORY, SIZE -> policy.afterLimit(limit.kind() == Limit.Kind.STATES);
            default -> null;
        };
    }

    private Partial partial(Truncation.Enclosed enclosed) {
        List<Partial.Enclosure> enclosures = new ArrayList<>();
        for (Named<Query> query : queries) {
            Truncation.Interval value = enclosed.values().get(enclosures.size());
            Rational lo = value.lo();
            Rational hi = value.hi();
            enclosures.add(new Partial.Enclosure(
                    query.name(),
                    query.item().span().text(),
                    lo == null ? Double.NEGATIVE_INFINITY : lo.roundedDown(),
                    hi == null ? Double.POSITIVE_INFINITY : hi.roundedUp()));
        }
        return new Partial(enclosed.states(), enclosed.unexplored(), enclosures);
    }
}
