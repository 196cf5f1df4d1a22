package dev.lodestar.analysis;

import dev.lodestar.analysis.queries.Extrema;
import dev.lodestar.analysis.queries.QueryEvaluator;
import dev.lodestar.lode.syntax.Query;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Direction;
import dev.lodestar.mdp.Enclosure;
import dev.lodestar.mdp.HelperThreads;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.Solver;
import dev.lodestar.mdp.interval.NarrowingEnclosure;
import dev.lodestar.mdp.interval.Pass;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Encloses extrema in the grace time, when the whole model is known and solving it has met the time limit. */
public final class LateExtrema {
    /** Up to this size, a second thread costs more than it saves. */
    private static final int SOLO_STATES = 4096;

    private static final double DEFAULT_PRECISION = 1e-6;

    private record Pair(NarrowingEnclosure min, NarrowingEnclosure max) {}

    private LateExtrema() {}

    /** For those of the plain queries that there is time to evaluate. The model must have bounds, and not be oblivious. */
    public static Map<Query, Extrema> of(Analysis analysis, List<Query> queries) {
        Budget grace = analysis.engine().budget().withGrace();
        Solver solver = analysis.solver();
        double precision = analysis.engine().precision() > 0 ? analysis.engine().precision() : DEFAULT_PRECISION;
        boolean isSolo = analysis.engine().jobs() == 1 || solver.process().size() <= SOLO_STATES;
        Map<Query, Pair> pairs = new LinkedHashMap<>();
        try {
            for (Query query : queries.stream().filter(Query::isPlain).toList()) {
                Objective objective = QueryEvaluator.objective(query, analysis.instance(), analysis.model(), grace);
                Enclosure known = range(objective, analysis);
                pairs.put(
                        query,
                        new Pair(
                                new NarrowingEnclosure(solver, objective, Direction.MIN, known),
                                new NarrowingEnclosure(solver, objective, Direction.MAX, known)));
            }
            // Every extreme gets a rough pass first, so that a slow one does not take the time of the others.
            for (Pass pass : Pass.values()) {
                for (Pair pair : pairs.values()) {
                    if (isSolo) {
                        pair.min.narrow(pass, precision, grace);
                        pair.max.narrow(pass, precision, grace);
                    } else {
                        HelperThreads.<Enclosure>all(List.of(
                                () -> pair.min.narrow(pass, precision, grace),
                                () -> pair.max.narrow(pass, precision, grace)));
                    }
                }
            }
        } catch (LimitReached | OutOfMemoryError e) {
            // What the finished passes have shown stands.
        }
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
