package dev.lodestar;

import static java.util.Objects.requireNonNull;

import dev.lodestar.checks.Analysis;
import dev.lodestar.checks.Finding;
import dev.lodestar.coupling.Refiner;
import dev.lodestar.explore.Violation;
import dev.lodestar.lang.Span;
import dev.lodestar.machine.Objection;
import dev.lodestar.machine.Purpose;
import dev.lodestar.machine.Value;
import dev.lodestar.mdp.Direction;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.Rational;
import dev.lodestar.types.Typing;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns what a finding rests on into {@link Evidence}. */
final class Grounds {
    private Grounds() {}

    static Evidence evidence(Finding.Ground ground, Analysis analysis, Outcome outcome) {
        if (ground instanceof Finding.ByComparison by) {
            String query = by.query().span().text();
            Direction culprit = by.culprit();
            return new Evidence.Comparison(
                    Results.range(query, query, by.extrema()),
                    by.claimed().toBigFraction(),
                    culprit == null
                            ? Optional.empty()
                            : scheduler(analysis, query, analysis.objective(by.query()), culprit));
        } else if (ground instanceof Finding.ByRefinement by) {
            return refinement(by, analysis);
        } else if (ground instanceof Finding.ByDisagreement by) {
            return new Evidence.Disagreement(
                    Results.range(by.query(), by.query(), by.extrema()),
                    Stream.of(Direction.values())
                            .flatMap(direction -> scheduler(analysis, by.query(), by.objective(), direction).stream())
                            .toList());
        } else if (ground instanceof Finding.ByConflict by) {
            return conflict(by);
        } else if (ground instanceof Finding.ByViolation by) {
            return irreducible(by.violation());
        } else if (ground instanceof Finding.ByTyping by) {
            return typing(by.typing());
        }
        return ground instanceof Finding.ByRemark remark ? new Evidence.Remark(remark.text()) : outcome;
    }

    private static Evidence conflict(Finding.ByConflict ground) {
        Step first = new Step(
                ground.firstThread(),
                Results.place(ground.first()),
                ground.first().text(),
                Optional.empty());
        Step second = Results.step(ground.second(), true);
        String description = ground.kind() == Purpose.RACES
                ? who(first) + " does " + at(ground.first()) + " and " + who(second) + " does "
                        + at(ground.second().task().span()) + " on one cell"
                : who(first) + " allocates " + at(ground.first()) + " and " + who(second) + " reads it by "
                        + at(ground.second().task().span());
        return new Evidence.Conflict(
                first, second, description + ", and no fork or join orders the two", Results.steps(ground.run()));
    }

    private static Evidence irreducible(Violation violation) {
        Objection objection = violation.objection();
        return new Evidence.Irreducible(
                objection.kind().name().toLowerCase(Locale.ROOT),
                objection.message(),
                Results.place(objection.place()),
                violation.thread(),
                violation.stretch().stream()
                        .map(action -> new Evidence.Moved(
                                Results.step(action, true),
                                requireNonNull(action.label()).mover().name().substring(0, 1)))
                        .toList(),
                Optional.ofNullable(objection.mend()).map(Results::place),
                Results.steps(violation.run()));
    }

    private static Evidence typing(Typing typing) {
        if (typing instanceof Typing.IllTyped error) {
            String description = "two threads cannot share `" + error.variable() + "`: one " + error.firstNeed()
                    + " at " + at(error.first()) + ", and another " + error.secondNeed() + " at " + at(error.second());
            return new Evidence.IllTyped(
                    error.variable(), Results.place(error.first()), Results.place(error.second()), description);
        }
        return typing instanceof Typing.Outside outside
                ? new Limit(
                        Limit.Kind.UNSUPPORTED,
                        outside.construct() + " (" + outside.span() + ") is outside the typed fragment")
                : new Evidence.Remark("threads that run side by side share only what splits");
    }

    private static String who(Step step) {
        return dev.lodestar.machine.Fault.nameOf(step.thread());
    }

    private static String at(Span span) {
        return "`" + span.text() + "` (" + span + ")";
    }

    private static Evidence refinement(Finding.ByRefinement ground, Analysis analysis) {
        Refiner.Answer answer = ground.answer();
        if (answer instanceof Refiner.Separated separated) {
            Map<Value, Rational> weights = new HashMap<>();
            IntStream.range(0, ground.results().size())
                    .forEach(index ->
                            weights.put(ground.results().get(index), separated.programWeights()[index]));
            Objective worth = Objective.ofPayoff(
                    state -> weights.getOrDefault(analysis.model().results().get(state), Rational.ZERO));
            return new Evidence.Separated(
                    ground.model(),
                    worths(ground.results(), separated.programWeights()),
                    worths(ground.modelled(), separated.modelWeights()),
                    separated.program().toBigFraction(),
                    separated.model().toBigFraction(),
                    scheduler(analysis, "E(worth of the result)", worth, Direction.MAX));
        }
        List<Evidence.Share> example = ground.example().stream()
                .map(share -> new Evidence.Share(
                        share.result().toFullString(),
                        share.modelled().toFullString(),
                        share.mass().toBigFraction()))
                .toList();
        return answer instanceof Refiner.Simulated simulated
                ? new Evidence.Coupled(ground.model(), "simulation", simulated.couplings(), answer.describe(), example)
                : new Evidence.Coupled(
                        ground.model(),
                        "vertices",
                        ((Refiner.Enumerated) answer).vertices(),
                        answer.describe(),
                        example);
    }

    private static Optional<Scheduler> scheduler(
            Analysis analysis, String query, Objective objective, Direction direction) {
        try {
            return Optional.of(Explainer.explain(analysis, query, objective, direction));
        } catch (LimitReached | OutOfMemoryError e) {
            return Optional.empty(); // The verdict stands without it.
        }
    }

    private static List<Evidence.Worth> worths(List<Value> results, Rational[] weights) {
        return IntStream.range(0, weights.length)
                .boxed()
                .sorted(Comparator.comparing(results::get, Value::forReading))
                .map(index -> new Evidence.Worth(results.get(index).toFullString(), weights[index].toBigFraction()))
                .toList();
    }
}
