package dev.lodestar.analysis.bounds;

import dev.lodestar.Extreme;
import dev.lodestar.analysis.Analysis;
import dev.lodestar.lode.syntax.Query;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Enclosure;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.interval.NarrowingEnclosure;
import dev.lodestar.mdp.interval.Pass;
import dev.lodestar.mdp.solver.Solver;
import dev.lodestar.query.Extrema;
import dev.lodestar.query.QueryEvaluator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Encloses extrema in the grace time, when the whole model is known and solving it has met the time limit. */
final class LateExtrema {
    private record Pair(NarrowingEnclosure min, NarrowingEnclosure max) {}

    private LateExtrema() {}

    /** For those of the plain queries that there is time to evaluate. The model must have bounds, and not be oblivious. */
    static Map<Query, Extrema> of(Analysis analysis, List<Query> queries) {
        Budget grace = analysis.budget().withGrace();
        Solver solver = analysis.solver();
        double precision = analysis.engine().precisionOrDefault();
        Map<Query, Pair> pairs = new LinkedHashMap<>();
        // At a limit, what the finished passes have shown stands.
        Budget.limitOf(() -> {
            for (Query query : queries.stream().filter(Query::isPlain).toList()) {
                Objective objective = QueryEvaluator.objective(query, analysis.instance(), analysis.model(), grace);
                Enclosure known = range(objective, analysis);
                pairs.put(
                        query,
                        new Pair(
                                solver.narrowing(objective, Extreme.MIN, known),
                                solver.narrowing(objective, Extreme.MAX, known)));
            }
            // Every extreme gets a rough pass first, so that a slow one does not take the time of the others.
            for (Pass pass : Pass.values()) {
                for (Pair pair : pairs.values()) {
                    analysis.process()
                            .sideBySide(direction ->
                                    (direction == Extreme.MIN ? pair.min : pair.max).narrow(pass, precision, grace));
                }
            }
        });
        Map<Query, Extrema> found = new LinkedHashMap<>();
        pairs.forEach((query, pair) -> found.put(query, new Extrema(pair.min.enclosure(), pair.max.enclosure())));
        return found;
    }

    /** A scheduler that counts ends in some result, and no cost is negative. */
    private static Enclosure range(Objective objective, Analysis analysis) {
        int[] ends = analysis.model().results().keySet().toIntArray();
        Rational least = objective.payoff().apply(ends[0]);
        Rational greatest = least;
        for (int end : ends) {
            Rational payoff = objective.payoff().apply(end);
            least = payoff.compareTo(least) < 0 ? payoff : least;
            greatest = payoff.compareTo(greatest) > 0 ? payoff : greatest;
        }
        return new Enclosure(least, objective.countsCost() ? null : greatest);
    }
}
