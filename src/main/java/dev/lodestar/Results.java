package dev.lodestar;

import dev.lodestar.checks.Analysis;
import dev.lodestar.checks.Extrema;
import dev.lodestar.checks.Finding;
import dev.lodestar.coupling.Refiner;
import dev.lodestar.explore.Action;
import dev.lodestar.explore.Crash;
import dev.lodestar.explore.Model;
import dev.lodestar.explore.Reduction;
import dev.lodestar.lang.Query;
import dev.lodestar.lang.Span;
import dev.lodestar.machine.Value;
import dev.lodestar.mdp.Enclosure;
import dev.lodestar.mdp.Rational;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Turns what the engine found into the records of this package. */
final class Results {
    private Results() {}

    static Range range(String name, Query query, Extrema extrema) {
        return new Range(name, query.span().text(), bound(extrema.min()), bound(extrema.max()));
    }

    private static Bound bound(Enclosure enclosure) {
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

    static Decision decision(String name, String text, Finding finding, Outcome outcome) {
        Evidence evidence = outcome;
        if (finding.ground() instanceof Finding.ByComparison by) {
            Range range = range(by.query().span().text(), by.query(), by.extrema());
            evidence = new Evidence.Comparison(range, by.claimed().toBigFraction());
        } else if (finding.ground() instanceof Finding.ByRefinement by) {
            evidence = refinement(by);
        } else if (finding.ground() instanceof Finding.NoChecker none) {
            evidence = new Limit(Limit.Kind.UNSUPPORTED, "this version cannot decide `" + none.kind() + "`");
        }
        return new Decision(name, text, Verdict.valueOf(finding.truth().name()), evidence);
    }

    private static Evidence refinement(Finding.ByRefinement ground) {
        Refiner.Answer answer = ground.answer();
        if (answer instanceof Refiner.Separated separated) {
            return new Evidence.Separated(
                    worths(ground.results(), separated.programWeights()),
                    worths(ground.modelled(), separated.modelWeights()),
                    separated.program().toBigFraction(),
                    separated.model().toBigFraction());
        }
        return answer instanceof Refiner.Simulated simulated
                ? new Evidence.Coupled("simulation", simulated.couplings(), answer.describe())
                : new Evidence.Coupled("vertices", ((Refiner.Enumerated) answer).vertices(), answer.describe());
    }

    private static List<Evidence.Worth> worths(List<Value> results, Rational[] weights) {
        return IntStream.range(0, weights.length)
                .boxed()
                .sorted(Comparator.comparing(results::get, Value::forReading))
                .map(index -> new Evidence.Worth(results.get(index).toFullString(), weights[index].toBigFraction()))
                .toList();
    }

    static Fault fault(Analysis.Failure failure) {
        Crash crash = failure.crash();
        List<Step> trace = new ArrayList<>();
        for (Action action : crash.actions()) {
            trace.add(step(action));
        }
        return new Fault(
                crash.fault().kind().name().toLowerCase(Locale.ROOT),
                crash.fault().message(),
                place(crash.fault().span()),
                Optional.ofNullable(failure.probability()).map(Rational::toBigFraction),
                trace,
                crash.isShortest());
    }

    static Step step(Action action) {
        return new Step(
                action.thread(),
                place(action.task().span()),
                action.text(),
                Optional.ofNullable(action.shown()).map(Value::toString));
    }

    private static Place place(Span span) {
        return new Place(span.source().name(), span.line(), span.column());
    }

    static Statistics statistics(Model model) {
        Map<String, Long> reductions = new LinkedHashMap<>();
        for (Reduction reduction : Reduction.values()) {
            reductions.put(reduction.description(), model.effort().savings()[reduction.ordinal()]);
        }
        return new Statistics(
                model.mdp().transitions(),
                model.effort().stateBytes(),
                model.mdp().bytes(),
                Map.of(),
                reductions);
    }
}
