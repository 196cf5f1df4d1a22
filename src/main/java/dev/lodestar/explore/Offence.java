package dev.lodestar.explore;

import dev.lodestar.machine.Objection;
import java.util.List;

/**
 * An objection to one thread in one state.
 *
 * @param thread its place in the state
 * @param sequel the steps from that state that show it
 */
record Offence(Objection objection, int thread, List<Deed> sequel) {
    record Deed(int thread, Event event) {}
}
