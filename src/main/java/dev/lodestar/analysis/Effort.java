package dev.lodestar.analysis;

import dev.lodestar.Statistics;
import dev.lodestar.explore.reduce.Reduction;
import dev.lodestar.mdp.Budget;
import java.util.LinkedHashMap;
import java.util.Map;

/** The size of a search. The savings are by {@link Reduction}. */
public record Effort(long transitions, long stateBytes, long transitionBytes, long[] savings) {
    public static final Effort NONE = new Effort(0, 0, 0, new long[0]);

    public Statistics statistics(Budget budget) {
        Map<String, Long> reductions = new LinkedHashMap<>();
        for (int index = 0; index < savings.length; index++) {
            reductions.put(Reduction.values()[index].description(), savings[index]);
        }
        return new Statistics(transitions, stateBytes, transitionBytes, budget.spent(), reductions);
    }
}
