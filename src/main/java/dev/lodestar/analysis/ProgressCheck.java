package dev.lodestar.analysis;

import dev.lodestar.Scheduling;
import dev.lodestar.Termination;
import dev.lodestar.explore.Engine;
import dev.lodestar.explore.Explorer;
import dev.lodestar.explore.ThreadMoves;
import dev.lodestar.explore.TracePosition;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Edge;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.graph.Component;
import dev.lodestar.mdp.graph.LikeliestPaths;
import dev.lodestar.mdp.graph.MaximalEndComponents;
import dev.lodestar.mdp.graph.SccDecomposition;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Decides {@code terminates}, {@code always_terminates} and {@code livelock_free}. */
final class ProgressCheck {
    private static final String NO_TURNS =
            "a sequence that gives main no turn ends no run, so ask under the adaptive or the round-robin one";

    private ProgressCheck() {}

    static Finding possibly(Analysis analysis) {
        boolean holds = analysis.hasBounds() && analysis.ending() != Termination.SOME;
        return Finding.of(
                holds,
                holds || analysis.canFault()
                        ? new Finding.ByOutcome()
                        : new Finding.ByDeadEnd(() -> deadEnd(analysis)));
    }

    /** A loop in a component that no branch leaves. Every state from which the run cannot end leads to one. */
    private static Finding.ByLoop deadEnd(Analysis analysis) {
        Mdp mdp = analysis.model().mdp();
        Budget budget = analysis.engine().budget();
        budget.enter("looking for a loop");
        SccDecomposition components = new SccDecomposition(mdp, budget);
        BitSet closed = new BitSet();
        components.backwards(
                new SccDecomposition.Visitor() {
                    @Override
                    public void acyclic(int state) {}

                    @Override
                    public void cyclic(Component component) {
                        if (Arrays.stream(component.targets).allMatch(target -> target >= 0)) {
                            Arrays.stream(component.states).forEach(closed::set);
                        }
                    }
                },
                budget);
        return loop(
                "the run can get into a loop that it never leaves",
                mdp,
                new MaximalEndComponents(mdp, components, closed::get, budget).round(closed.nextSetBit(0)),
                analysis.start(),
                budget);
    }

    static Finding always(Analysis analysis) {
        if (analysis.isOblivious()) {
            throw Claims.notUnderOblivious("`always_terminates`", NO_TURNS);
        }
        if (isSettledByOutcome(analysis)) {
            return Finding.of(!analysis.canFault(), new Finding.ByOutcome());
        }
        Mdp mdp = analysis.model().mdp();
        Budget budget = analysis.engine().budget();
        budget.enter("looking for a loop");
        MaximalEndComponents loops = new MaximalEndComponents(mdp, budget);
        return refuted(
                (analysis.engine().schedulers() == Scheduling.UNIFORM
                                || analysis.engine().schedulers() == Scheduling.ROUND_ROBIN)
                        ? "the run can get into a loop that it never leaves"
                        : "a scheduler can keep the run in a loop for ever",
                mdp,
                loops.round(loops.states().findFirst().orElseThrow()),
                analysis.start(),
                budget);
    }

    static Finding fairly(Analysis analysis) {
        Engine engine = analysis.engine();
        if (analysis.isOblivious()) {
            throw Claims.notUnderOblivious("`livelock_free`");
        }
        if ((engine.schedulers() == Scheduling.UNIFORM || engine.schedulers() == Scheduling.ROUND_ROBIN)
                || isSettledByOutcome(analysis)) {
            return always(analysis); // The uniform and the round-robin scheduler are fair.
        }
        engine.budget().enter("exploring whose turn it is");
        ThreadMoves moves = new ThreadMoves();
        Explorer explorer = Explorer.ofFairness(analysis.subject().program(), moves, engine);
        Mdp mdp = explorer.explore().mdp();
        engine.budget().enter("looking for a loop");
        List<Edge> round = FairLoop.find(mdp, moves, engine.budget());
        return round.isEmpty()
                ? Finding.of(
                        true,
                        new Finding.ByRemark(
                                "a scheduler can put the end off only by starving a thread that could step"))
                : refuted(
                        "a fair scheduler can keep the run in a loop for ever: in each round, every thread steps or is blocked",
                        mdp,
                        round,
                        explorer.start(),
                        engine.budget());
    }

    private static boolean isSettledByOutcome(Analysis analysis) {
        return analysis.canFault() || analysis.ending() == Termination.ALWAYS;
    }

    private static Finding refuted(String description, Mdp mdp, List<Edge> round, TracePosition start, Budget budget) {
        return Finding.of(false, loop(description, mdp, round, start, budget));
    }

    private static Finding.ByLoop loop(
            String description, Mdp mdp, List<Edge> round, TracePosition start, Budget budget) {
        int entry = round.get(0).state();
        TracePosition there = start.follow(
                mdp, new LikeliestPaths(mdp, 0, (state, choice) -> true, state -> state == entry, budget).toLast());
        return new Finding.ByLoop(
                description, there.actions(), there.follow(mdp, round).since(there));
    }
}
