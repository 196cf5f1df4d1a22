package dev.lodestar.call;

import dev.lodestar.Evidence;
import dev.lodestar.Extreme;
import dev.lodestar.Limit;
import dev.lodestar.Outcome;
import dev.lodestar.Scheduler;
import dev.lodestar.Step;
import dev.lodestar.analysis.Analysis;
import dev.lodestar.analysis.Finding;
import dev.lodestar.coupling.RefinementSolver;
import dev.lodestar.lode.compile.Purpose;
import dev.lodestar.lode.types.Typing;
import dev.lodestar.logic.movers.Counterexample;
import dev.lodestar.logic.movers.MoverLabel;
import dev.lodestar.logic.movers.Violation;
import dev.lodestar.logic.races.ConflictCheck;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.Rational;
import dev.lodestar.query.Witness;
import dev.lodestar.source.Span;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns what a finding rests on into {@link Evidence}. */
final class EvidenceRecords {
    private final Analysis analysis;
    private final boolean withSchedulers;
    private final boolean withExample;

    EvidenceRecords(Analysis analysis, boolean withSchedulers, boolean withExample) {
        this.analysis = analysis;
        this.withSchedulers = withSchedulers;
        this.withExample = withExample;
    }

    Evidence evidence(Finding.Reason reason, Outcome outcome) {
        if (reason instanceof Finding.ByComparison by) {
            String query = by.query().span().text();
            Extreme culprit = by.culprit();
            return new Evidence.Comparison(
                    Records.range(query, query, by.extrema(), Records.scheduling(analysis.engine())),
                    by.claimed().toBigFraction(),
                    culprit == null
                            ? Optional.empty()
                            : scheduler(() -> analysis.question(by.query()).witness(culprit)));
        } else if (reason instanceof Finding.ByRefinement by) {
            return refinement(by);
        } else if (reason instanceof Finding.ByDisagreement by) {
            return new Evidence.Disagreement(
                    Records.range(by.query(), by.query(), by.extrema(), Records.scheduling(analysis.engine())),
                    Stream.of(Extreme.values())
                            .flatMap(direction -> scheduler(by.query(), by.objective(), direction).stream())
                            .toList());
        } else if (reason instanceof Finding.ByLoop by) {
            return loop(by);
        } else if (reason instanceof Finding.ByConflict by) {
            return conflict(by.conflict());
        } else if (reason instanceof Finding.ByViolation by) {
            return irreducible(by.counterexample());
        } else if (reason instanceof Finding.ByTyping by) {
            return typing(by.typing());
        }
        return reason instanceof Finding.ByRemark remark ? new Evidence.Remark(remark.text()) : outcome;
    }

    Optional<Evidence.Loop> endlessRun(Finding.Reason reason) {
        try {
            return withSchedulers && reason instanceof Finding.ByDeadEnd by
                    ? Optional.of(loop(by.run().get()))
                    : Optional.empty();
        } catch (LimitReached | OutOfMemoryError e) {
            return Optional.empty(); // The verdict stands without it.
        }
    }

    private static Evidence.Loop loop(Finding.ByLoop by) {
        return new Evidence.Loop(by.description(), Records.steps(by.wayIn()), Records.steps(by.round()));
    }

    private static Evidence conflict(ConflictCheck.Conflict reason) {
        Step first = new Step(
                reason.firstThread(),
                Records.place(reason.first()),
                reason.first().text(),
                Optional.empty());
        Step second = Records.step(reason.second(), true);
        String description = reason.kind() == Purpose.RACES
                ? who(first) + " does " + at(reason.first()) + " and " + who(second) + " does "
                        + at(reason.second().task().span()) + " on one cell"
                : who(first) + " allocates " + at(reason.first()) + " and " + who(second) + " reads it by "
                        + at(reason.second().task().span());
        return new Evidence.Conflict(
                first, second, description + ", and no fork or join orders the two", Records.steps(reason.run()));
    }

    private static Evidence irreducible(Counterexample counterexample) {
        Violation violation = counterexample.violation();
        return new Evidence.Irreducible(
                violation.kind().name().toLowerCase(Locale.ROOT),
                violation.message(),
                Records.place(violation.place()),
                counterexample.thread(),
                counterexample.stretch().stream()
                        .map(action -> new Evidence.Moved(
                                Records.step(action, true),
                                MoverLabel.moverOf(action).name().substring(0, 1)))
                        .toList(),
                Optional.ofNullable(violation.mend()).map(Records::place),
                Records.steps(counterexample.run()));
    }

    private static Evidence typing(Typing typing) {
        if (typing instanceof Typing.IllTyped error) {
            String description = "two threads cannot share `" + error.variable() + "`: one " + error.firstNeed()
                    + " at " + at(error.first()) + ", and another " + error.secondNeed() + " at " + at(error.second());
            return new Evidence.IllTyped(
                    error.variable(), Records.place(error.first()), Records.place(error.second()), description);
        }
        return typing instanceof Typing.Outside outside
                ? new Limit(
                        Limit.Kind.UNSUPPORTED,
                        outside.construct() + " (" + outside.span() + ") is outside the typed fragment")
                : new Evidence.Remark("threads that run side by side share only what splits");
    }

    private static String who(Step step) {
        return dev.lodestar.machine.value.Fault.nameOf(step.thread());
    }

    private static String at(Span span) {
        return "`" + span.text() + "` (" + span + ")";
    }

    private Evidence refinement(Finding.ByRefinement reason) {
        RefinementSolver.Answer answer = reason.answer();
        if (answer instanceof RefinementSolver.Separated separated) {
            Map<Value, Rational> weights = new HashMap<>();
            IntStream.range(0, reason.results().size())
                    .forEach(index ->
                            weights.put(reason.results().get(index), separated.programWeights()[index]));
            Objective worth = Objective.ofPayoff(
                    state -> weights.getOrDefault(analysis.model().results().get(state), Rational.ZERO));
            return new Evidence.Separated(
                    reason.model(),
                    worths(reason.results(), separated.programWeights()),
                    worths(reason.modelled(), separated.modelWeights()),
                    separated.program().toBigFraction(),
                    separated.model().toBigFraction(),
                    scheduler("E(worth of the result)", worth, Extreme.MAX));
        }
        List<Evidence.Share> example = !withExample
                ? List.of()
                : reason.example().get().stream()
                        .map(share -> new Evidence.Share(
                                share.result().toFullString(),
                                share.modelled().toFullString(),
                                share.mass().toBigFraction()))
                        .toList();
        return answer instanceof RefinementSolver.Simulated simulated
                ? new Evidence.Coupled(reason.model(), "simulation", simulated.couplings(), answer.describe(), example)
                : new Evidence.Coupled(
                        reason.model(),
                        "vertices",
                        ((RefinementSolver.Enumerated) answer).vertices(),
                        answer.describe(),
                        example);
    }

    private Optional<Scheduler> scheduler(String query, Objective objective, Extreme direction) {
        return scheduler(() -> analysis.process().witness(query, objective, direction));
    }

    private Optional<Scheduler> scheduler(Supplier<Witness> witness) {
        try {
            return withSchedulers ? Optional.of(SchedulerRecords.explain(analysis, witness.get())) : Optional.empty();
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
