package dev.lodestar;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What exploring one instance showed.
 *
 * @param params the value of each param, as a program would write it
 * @param states how many were found; this depends on the reductions
 * @param isSequential whether the program is well typed, and one order of its threads has spoken for all
 * @param census what varies most among the states, if the search has met a limit on states, time or memory
 * @param assumes what any search behind the answer has assumed of the JVM; nothing for a {@code .lode} program
 */
public record Exploration(
        String file,
        Map<String, String> params,
        long states,
        boolean isSequential,
        Outcome outcome,
        Statistics statistics,
        Scheduling scheduling,
        Optional<Census> census,
        List<Assumption> assumes) {

    /** Without assumptions. */
    public Exploration(
            String file,
            Map<String, String> params,
            long states,
            boolean isSequential,
            Outcome outcome,
            Statistics statistics,
            Scheduling scheduling,
            Optional<Census> census) {
        this(file, params, states, isSequential, outcome, statistics, scheduling, census, List.of());
    }
    /** Without a census. */
    public Exploration(
            String file,
            Map<String, String> params,
            long states,
            boolean isSequential,
            Outcome outcome,
            Statistics statistics,
            Scheduling scheduling) {
        this(file, params, states, isSequential, outcome, statistics, scheduling, Optional.empty());
    }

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
        assumes = List.copyOf(assumes);
    }
}
