package dev.lodestar.logic.movers;

import dev.lodestar.explore.store.Event;
import java.util.List;

/**
 * A violation by one thread in one state.
 *
 * @param thread its place in the state
 * @param sequel the steps from that state that show it
 */
record StateViolation(Violation violation, int thread, List<ThreadStep> sequel) {
    record ThreadStep(int thread, Event event) {}
}
