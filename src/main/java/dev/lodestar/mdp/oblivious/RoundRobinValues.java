package dev.lodestar.mdp.oblivious;

import dev.lodestar.Extreme;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.exact.Solution;
import dev.lodestar.mdp.solver.Solver;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/** The value of each state of a turn system, if from there on the threads take their turns in order, round after round. */
final class RoundRobinValues {
    private final Solver solver;
    private final Solution values;

    /** The chain has a state for each choice, and for each terminal state. This gives the first for each state of the system. */
    private final int[] firsts;

    RoundRobinValues(TurnSystem system, Objective objective, Budget budget) {
        Mdp mdp = system.mdp;
        firsts = new int[mdp.size()];
        IntArrayList origins = IntArrayList.of(0);
        int anyEnd = 0;
        for (int state = 0; state < mdp.size(); state++) {
            firsts[state] = origins.size();
            origins.add(state);
            if (mdp.isTerminal(state)) {
                anyEnd = firsts[state];
                continue;
            }
            for (int choice = mdp.next(mdp.first(state)); choice < mdp.end(state); choice = mdp.next(choice)) {
                origins.add(state);
            }
        }
        Mdp.Builder rows = new Mdp.Builder();
        // The solver wants a start from which the run ends, and the system's own may be none.
        rows.word(~0);
        rows.word(anyEnd);
        rows.endState();
        for (int state = 0; state < mdp.size(); state++) {
            for (int choice = mdp.first(state); choice < mdp.end(state); choice = mdp.next(choice)) {
                rows.word(mdp.word(choice));
                for (int place = choice + 1, end = mdp.next(choice); place < end; place++) {
                    rows.word(following(system, mdp.word(place), system.thread(choice)));
                }
                rows.endState();
            }
            if (mdp.isTerminal(state)) {
                rows.endState();
            }
        }
        solver = new Solver(rows.buildLike(mdp), budget);
        values = solver.solve(
                new Objective(state -> objective.payoff().apply(origins.getInt(state)), objective.countsCost()),
                Extreme.MIN);
    }

    /** The first turn in the state that is not lost, after one of this thread. */
    private int following(TurnSystem system, int state, int thread) {
        int number = firsts[state];
        for (int choice = system.mdp.first(state); choice < system.mdp.end(state); choice = system.mdp.next(choice)) {
            if (system.thread(choice) > thread) {
                return number;
            }
            number++;
        }
        return firsts[state];
    }

    /** Null unless the run then ends with probability 1. */
    @Nullable
    Rational of(int state) {
        return solver.isDoomed(firsts[state]) ? null : values.value(firsts[state]);
    }
}
