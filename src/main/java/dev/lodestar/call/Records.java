package dev.lodestar.call;

import dev.lodestar.Bound;
import dev.lodestar.Fault;
import dev.lodestar.Place;
import dev.lodestar.Range;
import dev.lodestar.Statistics;
import dev.lodestar.Step;
import dev.lodestar.analysis.Analysis;
import dev.lodestar.analysis.Envelope;
import dev.lodestar.analysis.Extrema;
import dev.lodestar.explore.FaultTrace;
import dev.lodestar.explore.Model;
import dev.lodestar.explore.reduce.Reduction;
import dev.lodestar.machine.Action;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Enclosure;
import dev.lodestar.mdp.Rational;
import dev.lodestar.source.Span;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns what the engine found into the public records. */
public final class Records {
    private Records() {}

    public static Range range(String name, String query, Extrema extrema) {
        return new Range(name, query, bound(extrema.min()), bound(extrema.max()));
    }

    public static List<Range> ranges(Envelope envelope) {
        return envelope.points().entrySet().stream()
                .map(point -> range(envelope.query(point.getKey()), envelope.query(point.getKey()), point.getValue()))
                .toList();
    }

    static Bound bound(Enclosure enclosure) {
        Rational lo = enclosure.lo();
        Rational hi = enclosure.hi();
        if (lo == null || hi == null) {
            return new Bound(Optional.empty(), Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
        return new Bound(
                enclosure.isExact() ? Optional.of(lo.toBigFraction()) : Optional.empty(),
                lo.roundedDown(),
                hi.roundedUp());
    }

    public static Fault fault(Analysis.Failure failure) {
        FaultTrace faultTrace = failure.faultTrace();
        return fault(faultTrace.fault(), failure.probability(), steps(faultTrace.actions()), faultTrace.isShortest());
    }

    static Fault fault(
            dev.lodestar.machine.value.Fault fault,
            @Nullable Rational probability,
            List<Step> trace,
            boolean isShortest) {
        return new Fault(
                fault.kind().name().toLowerCase(Locale.ROOT),
                fault.message(),
                place(fault.span()),
                Optional.ofNullable(probability).map(Rational::toBigFraction),
                trace,
                isShortest);
    }

    static List<Step> steps(List<Action> actions) {
        return actions.stream().map(action -> step(action, true)).toList();
    }

    static Step step(Action action, boolean withValue) {
        Value shown = withValue ? action.shown() : null;
        return new Step(
                action.thread(),
                place(action.task().span()),
                action.text(),
                Optional.ofNullable(shown).map(Value::toString));
    }

    static Place place(Span span) {
        return new Place(span.source().name(), span.line(), span.column());
    }

    static Statistics statistics(Model model) {
        return statistics(
                model.mdp().transitions(),
                model.effort().stateBytes(),
                model.mdp().bytes(),
                model.effort().savings());
    }

    public static Statistics statistics(long transitions, long stateBytes, long transitionBytes, long[] savings) {
        Map<String, Long> reductions = new LinkedHashMap<>();
        for (Reduction reduction : Reduction.values()) {
            reductions.put(reduction.description(), savings[reduction.ordinal()]);
        }
        return new Statistics(transitions, stateBytes, transitionBytes, Map.of(), reductions);
    }

    public static Statistics timed(Statistics counts, Budget budget) {
        return new Statistics(
                counts.transitions(),
                counts.stateBytes(),
                counts.transitionBytes(),
                budget.spent(),
                counts.reductions());
    }
}
