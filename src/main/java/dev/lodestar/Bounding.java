package dev.lodestar;

import dev.lodestar.checks.Analysis;
import dev.lodestar.checks.Engine;
import dev.lodestar.checks.Truncation;
import dev.lodestar.lang.Named;
import dev.lodestar.lang.Query;
import dev.lodestar.machine.Instance;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Rational;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The call {@link Program#bounds}: from the whole model if it can be had, and else from its likeliest part. */
final class Bounding {
    private static final double DEFAULT_PRECISION = 1e-6;

    /** A part may always have this many states, if the user's limit allows. */
    private static final long SMALL_PART = 200_000;

    /** A model that is no larger than this, and ten times a precise part, gets its whole answer all the same. */
    private static final long SMALL_MODEL = 20_000;

    private final Inquiry inquiry;
    private final Options.Settings settings;
    private final List<Named<Query>> queries;

    Bounding(Inquiry inquiry, Options.Settings settings, List<Named<Query>> queries) {
        this.inquiry = inquiry;
        this.settings = settings;
        this.queries = queries;
    }

    Bounds bounds() {
        return bounds(() -> {
            Optional<List<Range>> ranges = inquiry.ask(this::ranges);
            return new Bounds(inquiry.exploration(), ranges.orElse(List.of()), Optional.empty());
        });
    }

    /** With the given way to the whole model's answer. */
    Bounds bounds(Supplier<Bounds> solver) {
        Budget budget = inquiry.engine().budget();
        if (settings.stopsEarly
                && part(budget, SMALL_PART) instanceof Truncation.Enclosed early
                && early.isPrecise()
                && early.unexplored() > 0
                && !inquiry.fitsIn(SMALL_MODEL + 10 * early.states())) {
            Limit limit =
                    new Limit(Limit.Kind.PRECISION, "the states that are left are less likely than the precision");
            return new Bounds(inquiry.stoppedAt(limit, early.states()), List.of(), Optional.of(partial(early)));
        }
        Bounds whole = solver.get();
        Exploration exploration = whole.exploration();
        Truncation.Answer late = exploration.outcome() instanceof Limit limit ? after(limit, budget) : null;
        if (late instanceof Truncation.Faulted faulted) {
            Fault fault = Results.fault(new Analysis.Failure(faulted.crash(), null));
            return new Bounds(inquiry.stoppedAt(fault, faulted.states()), List.of(), Optional.empty());
        }
        return new Bounds(
                exploration,
                whole.queries(),
                late instanceof Truncation.Enclosed enclosed ? Optional.of(partial(enclosed)) : Optional.empty());
    }

    private List<Range> ranges(Analysis analysis) {
        List<Range> found = new ArrayList<>();
        for (Named<Query> query : queries) {
            found.add(Results.range(query.name(), query.item().span().text(), analysis.extrema(query.item())));
        }
        return found;
    }

    /** A part needs more memory for each state than the search that has just failed. */
    private Truncation.@Nullable Answer after(Limit limit, Budget budget) {
        return switch (limit.kind()) {
            case STATES -> part(budget.withGrace(), budget.maxStates());
            case TIME, MEMORY, SIZE -> part(budget.withGrace(), Math.max(SMALL_PART, budget.states() / 4));
            default -> null;
        };
    }

    private Truncation.@Nullable Answer part(Budget budget, long states) {
        List<Query> items = queries.stream().map(Named::item).toList();
        if (items.stream().noneMatch(query -> Truncation.encloses(query, settings.range))) {
            return null;
        }
        Instance instance = inquiry.instanceWithin(budget);
        inquiry.engine().budget().enter("enclosing");
        double precision = settings.precision > 0 ? settings.precision : DEFAULT_PRECISION;
        Engine engine = new Engine(settings.reduces, settings.jobs, precision, budget);
        return instance == null
                ? null
                : new Truncation(instance, engine, items, settings.range).explore(Math.min(states, budget.maxStates()));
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
