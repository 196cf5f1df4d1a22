package dev.lodestar.analysis.claims;

import dev.lodestar.Decision;
import dev.lodestar.Evidence;
import dev.lodestar.Termination;
import dev.lodestar.analysis.Analysis;
import dev.lodestar.analysis.Steps;
import dev.lodestar.explore.Explorer;
import dev.lodestar.explore.ThreadMoves;
import dev.lodestar.explore.TracePosition;
import dev.lodestar.machine.Action;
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
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Decides {@code terminates}, {@code always_terminates} and {@code livelock_free}. */
final class ProgressCheck {
    private static final String CLOSED = "the run can get into a loop that it never leaves";

    /** A run that a scheduler can keep going for ever: the steps to a loop, and one round of it. */
    record Lasso(String description, List<Action> wayIn, List<Action> round) {
        Evidence.Loop evidence() {
            return new Evidence.Loop(description, Steps.of(wayIn), Steps.of(round));
        }
    }

    private ProgressCheck() {}

    static Decision possibly(ClaimCheck check) {
        boolean holds = check.hasBounds() && check.outcome != Termination.SOME;
        return check.verdict(
                holds,
                check.outcome,
                holds || check.canFault()
                        ? Optional.empty()
                        : check.ifWanted(() -> deadEnd(check.analysis).evidence()),
                List.of());
    }

    /** A loop in a component that no branch leaves. Every state from which the run cannot end leads to one. */
    private static Lasso deadEnd(Analysis analysis) {
        Mdp mdp = analysis.model().mdp();
        Budget budget = analysis.budget();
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
                CLOSED,
                mdp,
                new MaximalEndComponents(mdp, components, closed::get, budget).round(closed.nextSetBit(0)),
                analysis.process().explorer().start(),
                budget);
    }

    /** Under every scheduler, or under every fair one. */
    static Decision surely(ClaimCheck check, boolean isFair) {
        if (check.canFault() || check.outcome == Termination.ALWAYS) {
            return check.verdict(!check.canFault(), check.outcome);
        }
        Lasso found = endless(check.analysis, isFair);
        return found == null
                ? check.holds("a scheduler can put the end off only by starving a thread that could step")
                : check.verdict(false, found.evidence());
    }

    /** Some scheduler must be known not to end the run. Null if none of those is fair. */
    static @Nullable Lasso endless(Analysis analysis, boolean isFair) {
        Budget budget = analysis.budget();
        if (!isFair || analysis.schedulers.areOne()) { // The uniform and the round-robin scheduler are fair.
            Mdp mdp = analysis.model().mdp();
            budget.enter("looking for a loop");
            MaximalEndComponents loops = new MaximalEndComponents(mdp, budget);
            return loop(
                    analysis.schedulers.areOne() ? CLOSED : "a scheduler can keep the run in a loop for ever",
                    mdp,
                    loops.round(loops.states().findFirst().orElseThrow()),
                    analysis.process().explorer().start(),
                    budget);
        }
        budget.enter("exploring whose turn it is");
        ThreadMoves moves = new ThreadMoves();
        Explorer explorer = Explorer.ofFairness(analysis.subject(budget).program(), moves, analysis.engine());
        Mdp mdp = explorer.explore().mdp();
        budget.enter("looking for a loop");
        List<Edge> round = FairLoop.find(mdp, moves, budget);
        return round.isEmpty()
                ? null
                : loop(
                        "a fair scheduler can keep the run in a loop for ever: in each round, every thread steps or is blocked",
                        mdp,
                        round,
                        explorer.start(),
                        budget);
    }

    private static Lasso loop(String description, Mdp mdp, List<Edge> round, TracePosition start, Budget budget) {
        int entry = round.get(0).state();
        TracePosition there = start.follow(
                mdp, new LikeliestPaths(mdp, 0, (state, choice) -> true, state -> state == entry, budget).toLast());
        return new Lasso(description, there.actions(), there.follow(mdp, round).since(there));
    }
}
