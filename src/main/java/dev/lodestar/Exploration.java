package dev.lodestar;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What exploring one instance showed.
 *
 * @param params the value of each param, as a program would write it
 * @param states how many were found; this depends on the reductions
 * @param isSequential whether the program is well typed, and one order of its threads has spoken for all
 */
public record Exploration(
        String file,
        Map<String, String> params,
        long states,
        boolean isSequential,
        Outcome outcome,
        Statistics statistics,
        Scheduling scheduling) {
    /** Under the adaptive schedulers. */
    public Exploration(
            String file,
            Map<String, String> params,
            long states,
            boolean isSequential,
            Outcome outcome,
            Statistics statistics) {
        this(file, params, states, isSequential, outcome, statistics, Scheduling.ADAPTIVE);
    }

    public Exploration {
        params = Collections.unmodifiableMap(new LinkedHashMap<>(params));
    }
}
