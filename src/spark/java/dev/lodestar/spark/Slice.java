package dev.lodestar.spark;

import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Direction;
import dev.lodestar.mdp.Lotteries;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.Solution;
import dev.lodestar.mdp.Solver;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** States whose targets all have their worths, as a process of one step for the usual solver. */
final class Slice {
    interface Sink {
        void accept(int state, int worth);
    }

    private final Worths worths;
    private final List<Goal> goals;
    private final Budget budget;
    private final IntArrayList states = new IntArrayList();

    /** The rows, in which a target is the index of its worth in {@link #ends}. */
    private final IntArrayList stream = new IntArrayList();

    private final IntArrayList rowEnds = new IntArrayList();
    private final List<List<Rational>> ends = new ArrayList<>();
    private final Int2IntOpenHashMap indices = new Int2IntOpenHashMap();

    Slice(Worths worths, List<Goal> goals, Budget budget) {
        this.worths = worths;
        this.goals = goals;
        this.budget = budget;
        indices.defaultReturnValue(-1);
    }

    void add(int state, IntArrayList row, int[] tickets) {
        states.add(state);
        for (int at = 0; at < row.size(); at++) {
            int word = row.getInt(at);
            stream.add(word < 0 ? word : index(tickets[word]));
        }
        rowEnds.add(stream.size());
    }

    private int index(int worth) {
        int index = indices.get(worth);
        if (index < 0) {
            index = ends.size();
            indices.put(worth, index);
            ends.add(Worths.decode(worths.get(worth)));
        }
        return index;
    }

    void solve(Lotteries lotteries, Sink sink) {
        if (states.isEmpty()) {
            return;
        }
        Solver solver = new Solver(process(lotteries), budget);
        List<Solution> solutions = new ArrayList<>();
        for (Goal goal : goals) {
            for (Direction direction : List.of(Direction.MIN, Direction.MAX)) {
                int column = solutions.size();
                solutions.add(
                        solver.solve(new Objective(end -> ends.get(end).get(column), goal.countsCost()), direction));
            }
        }
        Map<List<Rational>, Integer> numbers = new HashMap<>();
        for (int index = 0; index < states.size(); index++) {
            List<Rational> values = new ArrayList<>(solutions.size());
            for (Solution solution : solutions) {
                values.add(solution.value(ends.size() + index));
            }
            sink.accept(
                    states.getInt(index), numbers.computeIfAbsent(values, key -> worths.number(Worths.encode(key))));
        }
    }

    /** A terminal state for each worth, and then the states. It has no cycle, so its initial state does not matter. */
    private Mdp process(Lotteries lotteries) {
        Mdp.Builder rows = new Mdp.Builder();
        ends.forEach(end -> rows.endState());
        for (int index = 0, at = 0; index < states.size(); index++) {
            for (; at < rowEnds.getInt(index); at++) {
                rows.word(stream.getInt(at));
            }
            rows.endState();
        }
        return rows.build(lotteries);
    }
}
