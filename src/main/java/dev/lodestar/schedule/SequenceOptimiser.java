package dev.lodestar.schedule;

import dev.lodestar.Extreme;
import dev.lodestar.explore.Engine;
import dev.lodestar.explore.ThreadName;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.oblivious.Extremum;
import dev.lodestar.mdp.oblivious.ObliviousSolver;
import dev.lodestar.mdp.oblivious.TurnSystem;
import dev.lodestar.query.Extrema;
import dev.lodestar.query.Optimiser;
import dev.lodestar.query.Optimum;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The questions to a process of turns, in the names of its threads. With cycles, or after a limit, an extreme is only enclosed.
 */
final class SequenceOptimiser implements Optimiser {
    private final List<ThreadName> threads;
    private final ObliviousSolver solver;
    private final Budget budget;
    private final Consumer<LimitReached> stops;

    /** A refuted claim asks for its sequence right after its bounds. */
    private @Nullable Objective asked;

    private ObliviousSolver.@Nullable Answer answer;

    /** It reports each limit that cuts a search short. */
    SequenceOptimiser(Mdp mdp, Turns turns, Engine engine, Consumer<LimitReached> stops) {
        this.stops = stops;
        this.budget = engine.budget();
        budget.enter("ordering");
        this.threads = turns.threads();
        this.solver = new ObliviousSolver(
                TurnSystem.of(mdp, turns.owners(), budget),
                engine.reduces() ? turns.symmetry() : (thread, moved) -> false,
                budget);
    }

    @Override
    public Extrema extrema(Objective objective) {
        ObliviousSolver.Answer found = solve(objective);
        return new Extrema(found.min().value(), found.max().value());
    }

    @Override
    public Optimum.Sequence sequence(Objective objective, Extreme direction) {
        ObliviousSolver.Answer found = solve(objective);
        Extremum extremum = direction == Extreme.MIN ? found.min() : found.max();
        return new Optimum.Sequence(
                extremum.turns().stream().map(threads::get).toList(), extremum.reached(), extremum.value());
    }

    @Override
    public Rational valueOf(Optimum.Sequence sequence, Objective objective) {
        return solver.valueOf(sequence.turns().stream().map(threads::indexOf).toList(), objective);
    }

    private ObliviousSolver.Answer solve(Objective objective) {
        if (answer == null || !objective.equals(asked)) {
            budget.enter("searching sequences");
            answer = solver.solve(objective);
            asked = objective;
        }
        if (answer.stop() != null) {
            stops.accept(answer.stop());
        }
        return answer;
    }
}
