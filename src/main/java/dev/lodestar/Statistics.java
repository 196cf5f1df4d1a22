package dev.lodestar;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What an analysis cost. The keys of the maps are words for people, and may differ between releases.
 *
 * @param phases the time of each phase
 * @param reductions how many scheduling points or choices each reduction removed
 */
public record Statistics(
        long transitions,
        long stateBytes,
        long transitionBytes,
        Map<String, Duration> phases,
        Map<String, Long> reductions) {
    public Statistics {
        phases = Collections.unmodifiableMap(new LinkedHashMap<>(phases));
        reductions = Collections.unmodifiableMap(new LinkedHashMap<>(reductions));
    }
}
