package dev.lodestar.analysis.claims;

import static java.util.Objects.requireNonNull;

import dev.lodestar.Decision;
import dev.lodestar.Evidence;
import dev.lodestar.Extreme;
import dev.lodestar.Limit;
import dev.lodestar.Scheduler;
import dev.lodestar.Termination;
import dev.lodestar.analysis.Analysis;
import dev.lodestar.coupling.ResultDistributions;
import dev.lodestar.explore.Model;
import dev.lodestar.lode.syntax.Claim;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.exact.ExpectedVisits;
import dev.lodestar.mdp.exact.Solution;
import dev.lodestar.mdp.solver.Solver;
import dev.lodestar.query.Extrema;
import dev.lodestar.query.Feature;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Decides whether the scheduler can move a probability: of any result, or of a fault. */
final class DeterminismCheck {
    private DeterminismCheck() {}

    /** Probabilities sum to 1, so if no scheduler gives any result more than one scheduler does, all agree. */
    static Decision results(ClaimCheck check) {
        Analysis analysis = check.analysis;
        if (!check.hasBounds()) {
            return check.verdict(false, check.outcome);
        }
        if (!analysis.schedulers.seeStates()) {
            return underSequences(check);
        }
        Solver solver = analysis.solver();
        Budget budget = analysis.budget();
        budget.enter("solving");
        Mdp mdp = solver.process();
        ResultDistributions side = new ResultDistributions(solver);
        if (!side.hasNoChoice()) {
            Solution any = solver.solve(Objective.ofPayoff(state -> Rational.ZERO), Extreme.MAX);
            Int2ObjectMap<Rational> usual = ExpectedVisits.of(mdp, 0, any::choice, budget);
            for (int result : side.results()) {
                Objective objective = reaching(result);
                if (!solver.solve(objective, Extreme.MAX).value(0).equals(usual.getOrDefault(result, Rational.ZERO))) {
                    String query = "P(result = " + analysis.model().results().get(result) + ")";
                    return disagreement(
                            check, query, objective, analysis.process().extrema(objective, 0));
                }
            }
        }
        return check.holds("every scheduler gives the result the same distribution");
    }

    private static Decision underSequences(ClaimCheck check) {
        Analysis analysis = check.analysis;
        Decision decision = check.holds("every sequence of turns gives the result the same distribution");
        for (Int2ObjectMap.Entry<Value> result : analysis.model().results().int2ObjectEntrySet()) {
            Objective objective = reaching(result.getIntKey());
            Extrema extrema = analysis.process().extrema(objective, 0);
            Rational reached = requireNonNull(extrema.min().hi());
            String query = "P(result = " + result.getValue() + ")";
            if (extrema.max().compareLo(reached) > 0) {
                return disagreement(check, query, objective, extrema);
            } else if (!Objects.equals(extrema.min().lo(), extrema.max().hi())) {
                decision = check.unknown(new Evidence.Remark(
                        "the extremes of " + query + " are only enclosed, and may or may not be equal"));
            }
        }
        return decision;
    }

    /** A fault is a terminal state like any other, so the solver ranges over just the schedulers that the claim means. */
    static Decision safety(ClaimCheck check) {
        Analysis analysis = check.analysis;
        Model model = analysis.model();
        if (!model.canFault()) {
            return check.holds("no run faults");
        }
        analysis.require(Feature.INDEPENDENT_FAULTS, null, Claim.Kind.SCHEDULE_INDEPENDENT_SAFETY.word());
        if (!model.isComplete()) {
            throw new LimitReached(
                    Limit.Kind.STATES, "a fault was found, but a limit was reached before all states were");
        }
        if (analysis.solver().ending() == Termination.NEVER) {
            return check.holds("no scheduler ends the run or faults with probability 1");
        }
        Objective objective = reaching(model.fault());
        Extrema extrema = analysis.process().extrema(objective, 0);
        return extrema.min().equals(extrema.max())
                ? check.holds("every scheduler gives a fault the probability "
                        + extrema.min().lo())
                : disagreement(check, "P(fault)", objective, extrema);
    }

    private static Decision disagreement(ClaimCheck check, String query, Objective objective, Extrema extrema) {
        List<Scheduler> schedulers = Stream.of(Extreme.values())
                .flatMap(end -> check.scheduler(() -> check.analysis.process().witness(query, objective, end)).stream())
                .toList();
        return check.verdict(false, new Evidence.Disagreement(check.range(query, extrema), schedulers));
    }

    private static Objective reaching(int terminal) {
        return Objective.ofReaching(state -> state == terminal);
    }
}
