package dev.lodestar;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What exploring one instance showed.
 *
 * @param params the value of each param, as a program would write it
 * @param states how many were found; this depends on the reductions
 */
public record Exploration(
        String file, Map<String, String> params, long states, Outcome outcome, Statistics statistics) {
    public Exploration {
        params = Collections.unmodifiableMap(new LinkedHashMap<>(params));
    }
}
