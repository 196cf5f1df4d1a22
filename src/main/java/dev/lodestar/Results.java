package dev.lodestar;

import dev.lodestar.checks.Analysis;
import dev.lodestar.checks.Extrema;
import dev.lodestar.explore.Action;
import dev.lodestar.explore.Crash;
import dev.lodestar.explore.Model;
import dev.lodestar.explore.Reduction;
import dev.lodestar.lang.Span;
import dev.lodestar.machine.Value;
import dev.lodestar.mdp.Enclosure;
import dev.lodestar.mdp.Rational;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns what the engine found into the records of this package. */
final class Results {
    private Results() {}

    static Range range(String name, String query, Extrema extrema) {
        return new Range(name, query, bound(extrema.min()), bound(extrema.max()));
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

    static Fault fault(Analysis.Failure failure) {
        Crash crash = failure.crash();
        return fault(crash.fault(), failure.probability(), steps(crash.actions()), crash.isShortest());
    }

    static Fault fault(
            dev.lodestar.machine.Fault fault, @Nullable Rational probability, List<Step> trace, boolean isShortest) {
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

    static Statistics statistics(long transitions, long stateBytes, long transitionBytes, long[] savings) {
        Map<String, Long> reductions = new LinkedHashMap<>();
        for (Reduction reduction : Reduction.values()) {
            reductions.put(reduction.description(), savings[reduction.ordinal()]);
        }
        return new Statistics(transitions, stateBytes, transitionBytes, Map.of(), reductions);
    }
}
