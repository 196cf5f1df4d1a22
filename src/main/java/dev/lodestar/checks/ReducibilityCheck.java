package dev.lodestar.checks;

import dev.lodestar.explore.Crash;
import dev.lodestar.explore.Explorer;
import dev.lodestar.explore.Model;
import dev.lodestar.explore.Obstacles;
import dev.lodestar.explore.Position;
import dev.lodestar.explore.Strategy;
import dev.lodestar.explore.Violation;
import dev.lodestar.lang.Annotations;
import dev.lodestar.machine.Purpose;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.LimitReached;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides {@code reducible}, by two searches of its own: one for the movers, and then one for the contracts. */
final class ReducibilityCheck {
    private ReducibilityCheck() {}

    static Finding decide(Analysis analysis) {
        Engine engine = analysis.engine();
        Obstacles obstacles = new Obstacles();
        Violation violation = audit(analysis, Purpose.MOVERS, obstacles, engine.budget());
        analysis.learn(violation == null ? obstacles : null);
        boolean hasConditions = Annotations.in(analysis.instance().script()).hasConditions();
        if (violation == null && hasConditions) {
            violation = audit(analysis, Purpose.CONTRACTS, obstacles, engine.budget());
        }
        String remark = "the mover clauses are valid, "
                + (hasConditions
                        ? "every stretch is reducible, and the contracts hold"
                        : "and every stretch is reducible");
        return violation == null
                ? Finding.of(true, new Finding.ByRemark(remark))
                : Finding.of(false, new Finding.ByViolation(violation));
    }

    /** Null unless the program's stretches are shown to be reducible within so many states. */
    static @Nullable Obstacles certify(Analysis analysis, long states) {
        Obstacles obstacles = new Obstacles();
        try {
            return audit(
                                    analysis,
                                    Purpose.MOVERS,
                                    obstacles,
                                    analysis.engine().budget().share(states))
                            == null
                    ? obstacles
                    : null;
        } catch (LimitReached | OutOfMemoryError e) {
            analysis.engine().budget().check();
            return null;
        }
    }

    private static @Nullable Violation audit(Analysis analysis, Purpose purpose, Obstacles obstacles, Budget budget) {
        Engine engine = analysis.engine();
        engine.budget().enter("auditing");
        Strategy strategy = engine.reduces() ? Strategy.SYMMETRIC : Strategy.PLAIN;
        Explorer explorer =
                new Explorer(analysis.instance().compiledFor(purpose), strategy, obstacles, engine.jobs(), budget);
        Model model = explorer.exploreToFault();
        if (!model.canFault()) {
            return null;
        }
        List<Position> path = Crash.path(model, explorer.start());
        return path.get(path.size() - 2).violation();
    }
}
