package dev.lodestar.analysis;

import static java.util.Objects.requireNonNull;

import dev.lodestar.Extreme;
import dev.lodestar.Limit;
import dev.lodestar.Termination;
import dev.lodestar.coupling.ResultDistributions;
import dev.lodestar.explore.Model;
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
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.Objects;

/** Decides whether the scheduler can move a probability: of any result, or of a fault. */
final class DeterminismCheck {
    private DeterminismCheck() {}

    /** Probabilities sum to 1, so if no scheduler gives any result more than one scheduler does, all agree. */
    static Finding results(Analysis analysis) {
        if (!analysis.hasBounds()) {
            return Finding.of(false, new Finding.ByOutcome());
        }
        if (analysis.isOblivious()) {
            return underSequences(analysis);
        }
        Solver solver = analysis.solver();
        Budget budget = analysis.engine().budget();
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
                    return Finding.of(
                            false, new Finding.ByDisagreement(query, objective, analysis.extrema(objective, 0)));
                }
            }
        }
        return Finding.of(true, new Finding.ByRemark("every scheduler gives the result the same distribution"));
    }

    private static Finding underSequences(Analysis analysis) {
        Finding finding = Finding.of(
                true, new Finding.ByRemark("every sequence of turns gives the result the same distribution"));
        for (Int2ObjectMap.Entry<Value> result : analysis.model().results().int2ObjectEntrySet()) {
            Objective objective = reaching(result.getIntKey());
            Extrema extrema = analysis.extrema(objective, 0);
            Rational reached = requireNonNull(extrema.min().hi());
            String query = "P(result = " + result.getValue() + ")";
            if (extrema.max().compareLo(reached) > 0) {
                return Finding.of(false, new Finding.ByDisagreement(query, objective, extrema));
            } else if (!Objects.equals(extrema.min().lo(), extrema.max().hi())) {
                finding = new Finding(
                        Finding.Truth.UNKNOWN,
                        new Finding.ByRemark(
                                "the extremes of " + query + " are only enclosed, and may or may not be equal"));
            }
        }
        return finding;
    }

    /** A fault is a terminal state like any other, so the solver ranges over just the schedulers that the claim means. */
    static Finding safety(Analysis analysis) {
        Model model = analysis.model();
        if (!model.canFault()) {
            return Finding.of(true, new Finding.ByRemark("no run faults"));
        }
        if (analysis.isOblivious()) {
            throw Claims.notUnderOblivious("`schedule_independent_safety` of a program that can fault");
        }
        if (!model.isComplete()) {
            throw new LimitReached(
                    Limit.Kind.STATES, "a fault was found, but a limit was reached before all states were");
        }
        if (analysis.solver().ending() == Termination.NEVER) {
            return Finding.of(true, new Finding.ByRemark("no scheduler ends the run or faults with probability 1"));
        }
        Objective objective = reaching(model.fault());
        Extrema extrema = analysis.extrema(objective, 0);
        return extrema.min().equals(extrema.max())
                ? Finding.of(
                        true,
                        new Finding.ByRemark("every scheduler gives a fault the probability "
                                + extrema.min().lo()))
                : Finding.of(false, new Finding.ByDisagreement("P(fault)", objective, extrema));
    }

    private static Objective reaching(int terminal) {
        return Objective.ofReaching(state -> state == terminal);
    }
}
