package dev.lodestar.coupling;

import dev.lodestar.Extreme;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.exact.Solution;
import dev.lodestar.mdp.solver.Solver;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;

/**
 * The most that a process can make of one weight for each item, if each terminal state takes its heaviest partner. A
 * state whose partners all weigh less than the floor, or that has none, is worth the floor.
 */
final class BestResponse {
    final Rational[] weights;
    final Solution solution;

    /** The item that each terminal state takes. */
    final Int2IntOpenHashMap items = new Int2IntOpenHashMap();

    BestResponse(Solver process, int[][] partners, Rational[] weights, Rational floor) {
        this.weights = weights;
        items.defaultReturnValue(-1);
        for (int item = 0; item < partners.length; item++) {
            for (int partner : partners[item]) {
                int rival = items.get(partner);
                if (rival < 0 ? weights[item].compareTo(floor) >= 0 : weights[item].compareTo(weights[rival]) > 0) {
                    items.put(partner, item);
                }
            }
        }
        Objective worth = Objective.ofPayoff(state -> items.containsKey(state) ? weights[items.get(state)] : floor);
        this.solution = process.solve(worth, Extreme.MAX);
    }

    Proof.Separator separator() {
        return new Proof.Separator(weights, solution::value);
    }
}
