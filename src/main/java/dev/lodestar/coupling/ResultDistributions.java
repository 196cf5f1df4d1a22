package dev.lodestar.coupling;

import dev.lodestar.Extreme;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.exact.ExpectedVisits;
import dev.lodestar.mdp.exact.Solution;
import dev.lodestar.mdp.solver.Solver;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/**
 * A process, seen as the set of distributions that its counting schedulers give to its results. A result is a terminal
 * state.
 */
public final class ResultDistributions {
    private final Solver solver;
    private final BitSet reachable = new BitSet();
    private final int[] results;

    /** Some scheduler must count. */
    public ResultDistributions(Solver solver) {
        this.solver = solver;
        Mdp mdp = solver.process();
        IntArrayList queue = IntArrayList.of(0);
        reachable.set(0);
        for (int head = 0; head < queue.size(); head++) {
            for (int place = mdp.first(queue.getInt(head)); place < mdp.end(queue.getInt(head)); place++) {
                if (mdp.word(place) >= 0 && !reachable.get(mdp.word(place))) {
                    reachable.set(mdp.word(place));
                    queue.add(mdp.word(place));
                }
            }
        }
        this.results = reachable.stream().filter(mdp::isTerminal).toArray();
    }

    public Solver solver() {
        return solver;
    }

    public Mdp process() {
        return solver.process();
    }

    /** Those that some counting scheduler reaches, in ascending order. */
    public int[] results() {
        return results;
    }

    public boolean reaches(int state) {
        return reachable.get(state);
    }

    /** Whether there is just one scheduler, and so one distribution. */
    public boolean hasNoChoice() {
        Mdp mdp = process();
        return reachable.stream()
                .allMatch(state -> mdp.isTerminal(state) || mdp.next(mdp.first(state)) == mdp.end(state));
    }

    /** The scheduler that makes the most of one weight for each of {@link #results}. */
    Solution best(Rational[] weights) {
        Objective objective = Objective.ofPayoff(state -> {
            int index = Arrays.binarySearch(results, state);
            return index < 0 ? Rational.ZERO : weights[index];
        });
        return solver.solve(objective, Extreme.MAX);
    }

    /** The probability of each of {@link #results} under a scheduler, as the {@link ProofChecker} reads it. */
    Rational[] distribution(IntUnaryOperator policy, Budget budget) {
        List<Proof.Use> flow = new ArrayList<>();
        for (Int2ObjectMap.Entry<Rational> visit :
                ExpectedVisits.of(process(), 0, policy, budget).int2ObjectEntrySet()) {
            if (!process().isTerminal(visit.getIntKey())) {
                flow.add(new Proof.Use(visit.getIntKey(), policy.applyAsInt(visit.getIntKey()), visit.getValue()));
            }
        }
        Map<Integer, Rational> end = ProofChecker.endOf(flow, process(), 0);
        Rational[] distribution = new Rational[results.length];
        Arrays.setAll(distribution, index -> end.getOrDefault(results[index], Rational.ZERO));
        return distribution;
    }
}
