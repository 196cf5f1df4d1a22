package dev.lodestar.analysis;

import dev.lodestar.explore.Engine;
import dev.lodestar.explore.Model;
import dev.lodestar.explore.ThreadName;
import dev.lodestar.explore.Turns;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Direction;
import dev.lodestar.mdp.Enclosure;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.oblivious.Extremum;
import dev.lodestar.mdp.oblivious.ObliviousSolver;
import dev.lodestar.mdp.oblivious.TurnSystem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The questions to a model of turns, in the names of its threads. */
public final class ObliviousAnalysis {
    /** The best sequence found: its first turns, after which all threads take theirs in order, and its exact value. */
    public record Sequence(List<ThreadName> turns, Rational reached, Enclosure extremum) {}

    private final List<ThreadName> threads;
    private final ObliviousSolver solver;
    private final Budget budget;

    /** A refuted claim asks for its sequence right after its bounds. */
    private @Nullable Objective asked;

    private ObliviousSolver.@Nullable Answer answer;
    private @Nullable Throwable stop;

    ObliviousAnalysis(Model model, Turns turns, Engine engine) {
        this.budget = engine.budget();
        budget.enter("ordering");
        this.threads = turns.threads();
        this.solver = new ObliviousSolver(
                TurnSystem.of(model.mdp(), turns.owners(), budget),
                engine.reduces() ? turns.symmetry() : (thread, moved) -> false,
                budget);
    }

    Extrema extrema(Objective objective) {
        ObliviousSolver.Answer found = solve(objective);
        return new Extrema(found.min().value(), found.max().value());
    }

    public Sequence sequence(Objective objective, Direction direction) {
        ObliviousSolver.Answer found = solve(objective);
        Extremum extremum = direction == Direction.MIN ? found.min() : found.max();
        return new Sequence(extremum.turns().stream().map(threads::get).toList(), extremum.reached(), extremum.value());
    }

    /** The limit that has cut a search short since the last call, if one has. */
    public @Nullable Throwable takeStop() {
        Throwable taken = stop;
        stop = null;
        return taken;
    }

    private ObliviousSolver.Answer solve(Objective objective) {
        if (answer == null || !objective.equals(asked)) {
            budget.enter("searching sequences");
            answer = solver.solve(objective);
            asked = objective;
        }
        stop = answer.stop() != null ? answer.stop() : stop;
        return answer;
    }
}
