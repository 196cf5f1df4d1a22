package dev.lodestar.analysis;

import dev.lodestar.Extreme;
import dev.lodestar.explore.TracePosition;
import dev.lodestar.machine.Action;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Costs;
import dev.lodestar.mdp.Enclosure;
import dev.lodestar.mdp.Rational;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What there is to show of a scheduler that reaches a bound. It has a loop if the bound is infinite, and else the rest. */
public record OptimalScheduler(
        Extreme direction,
        Enclosure value,
        List<Decision> decisions,
        List<Run> runs,
        @Nullable Node tree,
        @Nullable Loop loop) {
    public record Decision(Rational visits, TracePosition position, Option chosen, Option worst) {}

    public record Option(Rational value, List<Action> actions) {}

    /** An endless run is shown up to the end of one round of its loop. */
    public record Run(
            List<Action> actions, @Nullable Value result, boolean isEndless, Costs cost, Rational probability) {}

    public record Node(
            Rational probability,
            List<Action> actions,
            Rational value,
            @Nullable Value result,
            List<Node> children) {}

    public record Loop(List<Action> wayIn, List<Action> round, List<Action> wayOut) {}
}
