package dev.lodestar.call;

import dev.lodestar.Assumption;
import dev.lodestar.Bound;
import dev.lodestar.Census;
import dev.lodestar.Exploration;
import dev.lodestar.Fault;
import dev.lodestar.Place;
import dev.lodestar.Range;
import dev.lodestar.Scheduling;
import dev.lodestar.Statistics;
import dev.lodestar.Step;
import dev.lodestar.analysis.Analysis;
import dev.lodestar.analysis.Envelope;
import dev.lodestar.analysis.census.Survey;
import dev.lodestar.explore.Engine;
import dev.lodestar.explore.FaultTrace;
import dev.lodestar.explore.Model;
import dev.lodestar.explore.reduce.Reduction;
import dev.lodestar.machine.Action;
import dev.lodestar.machine.Narrator;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Costs;
import dev.lodestar.mdp.Enclosure;
import dev.lodestar.mdp.Rational;
import dev.lodestar.query.Extrema;
import dev.lodestar.source.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Turns what the engine found into the public records. */
public final class Records {
    private static final int FOLDED_STEPS = 3;

    private Records() {}

    static Scheduling scheduling(Engine engine) {
        return engine.schedulers();
    }

    public static Range range(String name, String query, Extrema extrema, Scheduling scheduling) {
        return new Range(name, query, bound(extrema.min()), bound(extrema.max()), scheduling);
    }

    public static List<Range> ranges(Envelope envelope) {
        return envelope.points().entrySet().stream()
                .map(point -> range(
                        envelope.query(point.getKey()),
                        envelope.query(point.getKey()),
                        point.getValue(),
                        envelope.schedulers()))
                .toList();
    }

    static Bound bound(Enclosure enclosure) {
        Rational lo = enclosure.lo();
        Rational hi = enclosure.hi();
        if (lo == null) {
            return new Bound(Optional.empty(), Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
        return new Bound(
                enclosure.isExact() ? Optional.of(lo.toBigFraction()) : Optional.empty(),
                lo.roundedDown(),
                hi == null ? Double.POSITIVE_INFINITY : hi.roundedUp());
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

    /** Several accesses in a row within one call of the JDK are shown as one step. */
    static List<Step> steps(List<Action> actions) {
        List<Step> steps = new ArrayList<>();
        for (int first = 0, end; first < actions.size(); first = end) {
            Action action = actions.get(first);
            Object call = foldedCall(action);
            end = first + 1;
            while (call != null
                    && end < actions.size()
                    && actions.get(end).thread() == action.thread()
                    && call.equals(foldedCall(actions.get(end)))) {
                end++;
            }
            end = end - first < FOLDED_STEPS ? first + 1 : end;
            steps.add(
                    end == first + 1
                            ? step(action, true)
                            : new Step(
                                    action.thread(),
                                    place(action.place()),
                                    action.place().text() + " (" + (end - first) + " steps)",
                                    Optional.empty()));
        }
        return steps;
    }

    /** A coin is never folded. */
    private static @Nullable Object foldedCall(Action action) {
        Narrator.Narration narration = action.narration();
        return narration == null
                        || action.task().effect().isToss()
                        || action.task().effect() == Effect.CHOOSE
                ? null
                : narration.libraryCall();
    }

    static Step step(Action action, boolean withValue) {
        String shown = withValue ? action.shown() : null;
        return new Step(action.thread(), place(action.place()), action.text(), Optional.ofNullable(shown));
    }

    /** The named costs. */
    static Map<String, BigFraction> charges(Costs costs) {
        Map<String, BigFraction> named = new TreeMap<>();
        costs.amounts().forEach((name, amount) -> named.put(name, amount.toBigFraction()));
        named.remove(Costs.TICKS);
        return Collections.unmodifiableMap(named);
    }

    static Place place(Span span) {
        return new Place(span.source().name(), span.line(), span.column());
    }

    /** Empty if nothing varies. */
    static Optional<Census> census(Survey survey) {
        List<Census.Entry> entries = survey.mostVaried().stream()
                .map(part -> new Census.Entry(
                        Census.Kind.valueOf(part.kind().name()),
                        part.name(),
                        Optional.ofNullable(part.place()).map(Records::place),
                        part.values(),
                        part.grows()))
                .toList();
        return entries.isEmpty() ? Optional.empty() : Optional.of(new Census(survey.sampled(), entries));
    }

    /** The same search, with a fault that was found in another way. */
    static Exploration faulting(Exploration shown, Fault fault) {
        return new Exploration(
                shown.file(),
                shown.params(),
                shown.states(),
                false,
                fault,
                shown.statistics(),
                shown.scheduling(),
                Optional.empty(),
                shown.assumes());
    }

    public static Exploration assuming(Exploration shown, List<Assumption> assumes) {
        return new Exploration(
                shown.file(),
                shown.params(),
                shown.states(),
                shown.isSequential(),
                shown.outcome(),
                shown.statistics(),
                shown.scheduling(),
                shown.census(),
                assumes);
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
