package dev.lodestar.spark.solve;

import dev.lodestar.Extreme;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.DistributionTable;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.exact.Solution;
import dev.lodestar.mdp.solver.Solver;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** States whose targets all have their vectors, as a process of one step for the usual solver. */
final class ReadyStates {
    interface Sink {
        void accept(int state, int vector);
    }

    private final ValueVectors vectors;
    private final List<Goal> goals;
    private final Budget budget;
    private final IntArrayList states = new IntArrayList();

    /** The rows, in which a target is the index of its vector in {@link #ends}. */
    private final IntArrayList stream = new IntArrayList();

    private final IntArrayList rowEnds = new IntArrayList();
    private final List<List<Rational>> ends = new ArrayList<>();
    private final Int2IntOpenHashMap indices = new Int2IntOpenHashMap();

    ReadyStates(ValueVectors vectors, List<Goal> goals, Budget budget) {
        this.vectors = vectors;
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

    private int index(int vector) {
        int index = indices.get(vector);
        if (index < 0) {
            index = ends.size();
            indices.put(vector, index);
            ends.add(ValueVectors.decode(vectors.get(vector)));
        }
        return index;
    }

    void solve(DistributionTable distributions, Sink sink) {
        if (states.isEmpty()) {
            return;
        }
        Solver solver = new Solver(process(distributions), budget);
        List<Solution> solutions = new ArrayList<>();
        for (Goal goal : goals) {
            for (Extreme direction : List.of(Extreme.MIN, Extreme.MAX)) {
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
                    states.getInt(index),
                    numbers.computeIfAbsent(values, key -> vectors.number(ValueVectors.encode(key))));
        }
    }

    /** A terminal state for each vector, and then the states. It has no cycle, so its initial state does not matter. */
    private Mdp process(DistributionTable distributions) {
        Mdp.Builder rows = new Mdp.Builder();
        ends.forEach(end -> rows.endState());
        for (int index = 0, at = 0; index < states.size(); index++) {
            for (; at < rowEnds.getInt(index); at++) {
                rows.word(stream.getInt(at));
            }
            rows.endState();
        }
        return rows.build(distributions);
    }
}
