package dev.lodestar.mdp.graph;

import static java.util.Objects.requireNonNull;

import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Distribution;
import dev.lodestar.mdp.Edge;
import dev.lodestar.mdp.Mdp;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The likeliest path from one state to each that it reaches with some choices, by Dijkstra's algorithm. */
public final class LikeliestPaths {

    private record Arrival(int state, @Nullable Edge via, double surprise, int length, long serial) {}

    /** In order of their likelihood, and of their length where that is equal. */
    private final Map<Integer, Arrival> arrivals = new LinkedHashMap<>();

    /** It stops at the first state that passes the test. */
    public LikeliestPaths(Mdp mdp, int start, Mdp.ChoiceFilter choices, IntPredicate isEnough, Budget budget) {
        Queue<Arrival> queue = new PriorityQueue<>(Comparator.comparingDouble(Arrival::surprise)
                .thenComparingInt(Arrival::length)
                .thenComparingLong(Arrival::serial));
        queue.add(new Arrival(start, null, 0, 0, 0));
        for (long serial = 0; !queue.isEmpty(); ) {
            budget.check();
            Arrival next = queue.remove();
            if (arrivals.putIfAbsent(next.state, next) != null) {
                continue;
            }
            if (isEnough.test(next.state)) {
                break;
            }
            for (int choice = mdp.first(next.state); choice < mdp.end(next.state); choice = mdp.next(choice)) {
                Distribution distribution = mdp.distribution(choice);
                for (int branch = 0; branch < distribution.size() && choices.keeps(next.state, choice); branch++) {
                    double surprise = next.surprise - StrictMath.log(distribution.estimate(branch));
                    Edge edge = new Edge(next.state, choice, branch);
                    queue.add(new Arrival(edge.target(mdp), edge, surprise, next.length + 1, ++serial));
                }
            }
        }
    }

    /** The states reached, the likeliest first. */
    public List<Integer> states() {
        return List.copyOf(arrivals.keySet());
    }

    public List<Edge> to(int state) {
        List<Edge> path = new ArrayList<>();
        for (Edge via = requireNonNull(arrivals.get(state)).via;
                via != null;
                via = requireNonNull(arrivals.get(via.state())).via) {
            path.add(via);
        }
        Collections.reverse(path);
        return path;
    }

    /** The path to the state at which the search stopped. */
    public List<Edge> toLast() {
        return to(states().get(arrivals.size() - 1));
    }
}
