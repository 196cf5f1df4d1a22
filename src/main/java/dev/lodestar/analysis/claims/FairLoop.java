package dev.lodestar.analysis.claims;

import static java.util.Objects.requireNonNull;

import dev.lodestar.explore.ThreadMoves;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Edge;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.graph.MaximalEndComponents;
import dev.lodestar.mdp.graph.SccDecomposition;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a loop that a fair scheduler can keep a run in: one in which every thread has a turn or is blocked.
 *
 * <p>Sorting moves a thread from place to place, so the search goes through pairs of a state and a place, as Emerson and Sistla's
 * does. One state of each maximal end component is enough. A scheduler can return to it from all others, so if each of its threads
 * can be served, all can be served for ever; and a thread that cannot is neglected in every part of the component.
 */
final class FairLoop {
    /** A thread at a place in a state, and how the search got there. */
    private record Visit(
            int state,
            int place,
            @Nullable Edge via,
            @Nullable Visit parent) {}

    private final Mdp mdp;
    private final ThreadMoves moves;
    private final MaximalEndComponents loops;
    private final Budget budget;

    private FairLoop(Mdp mdp, ThreadMoves moves, MaximalEndComponents loops, Budget budget) {
        this.mdp = mdp;
        this.moves = moves;
        this.loops = loops;
        this.budget = budget;
    }

    /** One round of such a loop; empty if there is none. */
    static List<Edge> find(Mdp mdp, ThreadMoves moves, Budget budget) {
        SccDecomposition components = new SccDecomposition(mdp, budget);
        // While a thread stays inside `atomic`, no scheduler can give another a turn.
        MaximalEndComponents exclusive = new MaximalEndComponents(
                mdp,
                components,
                state -> moves.of(mdp.distribution(mdp.first(state))).isExclusive(),
                budget);
        OptionalInt held = exclusive.states().findFirst();
        return held.isPresent()
                ? exclusive.round(held.getAsInt())
                : new FairLoop(mdp, moves, new MaximalEndComponents(mdp, components, state -> true, budget), budget)
                        .find();
    }

    private List<Edge> find() {
        BitSet tried = new BitSet();
        for (int state : loops.states().toArray()) {
            if (!tried.get(state) && !label(state).isExclusive()) {
                List<Edge> round = round(state);
                if (!round.isEmpty()) {
                    return round;
                }
                loops.around(state).forEach(tried::set);
            }
        }
        return List.of();
    }

    /** Serves the threads of the state one after another, and returns to it. Empty if one cannot be served. */
    private List<Edge> round(int entry) {
        int[] waiting = IntStream.range(0, label(entry).threads())
                .map(place -> isBlocked(entry, place) ? -1 : place)
                .toArray();
        List<Edge> round = new ArrayList<>();
        int state = entry;
        for (int thread = 0; thread < waiting.length; thread++) {
            List<Edge> path = waiting[thread] < 0 ? List.of() : serve(state, waiting[thread]);
            if (path == null) {
                return List.of();
            }
            for (Edge edge : path) {
                Arrays.setAll(waiting, each -> waiting[each] < 0 ? -1 : stillWaiting(edge, waiting[each]));
                state = edge.target(mdp);
            }
            round.addAll(path);
        }
        round.addAll(loops.path(state, entry));
        return round;
    }

    /** A shortest path within the end component on which the thread steps or becomes blocked; null if there is none. */
    private @Nullable List<Edge> serve(int from, int place) {
        LongOpenHashSet seen = new LongOpenHashSet();
        Deque<Visit> open = new ArrayDeque<>(List.of(new Visit(from, place, null, null)));
        while (!open.isEmpty()) {
            budget.check();
            Visit visit = open.remove();
            // The thread's own turn shows more than a step that blocks it.
            int own = loops.choice(
                    visit.state, choice -> moves.of(mdp.distribution(choice)).mover() == visit.place);
            if (own >= 0) {
                return pathTo(visit, new Edge(visit.state, own, 0));
            }
            for (int choice = mdp.first(visit.state); choice < mdp.end(visit.state); choice = mdp.next(choice)) {
                for (int branch = 0;
                        loops.hasChoice(choice)
                                && branch < mdp.distribution(choice).size();
                        branch++) {
                    Edge edge = new Edge(visit.state, choice, branch);
                    int next = stillWaiting(edge, visit.place);
                    if (next < 0) {
                        return pathTo(visit, edge);
                    } else if (seen.add((long) edge.target(mdp) << Integer.SIZE | next)) {
                        open.add(new Visit(edge.target(mdp), next, edge, visit));
                    }
                }
            }
        }
        return null;
    }

    private static List<Edge> pathTo(Visit visit, Edge last) {
        List<Edge> path = new ArrayList<>(List.of(last));
        for (Visit at = visit; at.via != null; at = requireNonNull(at.parent)) {
            path.add(at.via);
        }
        Collections.reverse(path);
        return path;
    }

    /** The thread's place after the edge; or -1 if the edge is its own, or leaves it blocked. */
    private int stillWaiting(Edge edge, int place) {
        ThreadMoves.Label label = moves.of(mdp.distribution(edge.choice()));
        int next = label.placeAfter(edge.branch(), place);
        return label.mover() == place || isBlocked(edge.target(mdp), next) ? -1 : next;
    }

    /** An {@code atomic} block counts as one step, so it blocks no other thread. */
    private boolean isBlocked(int state, int place) {
        for (int choice = mdp.first(state); choice < mdp.end(state); choice = mdp.next(choice)) {
            ThreadMoves.Label label = moves.of(mdp.distribution(choice));
            if (label.mover() == place || label.isExclusive()) {
                return false;
            }
        }
        return true;
    }

    private ThreadMoves.Label label(int state) {
        return moves.of(mdp.distribution(mdp.first(state)));
    }
}
