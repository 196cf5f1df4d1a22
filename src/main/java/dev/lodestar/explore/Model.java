package dev.lodestar.explore;

import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Mdp;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;

/**
 * A program as a decision process. States are numbered breadth first.
 *
 * @param results the result of each terminal state but the fault
 * @param fault the terminal state of every fault, or -1
 * @param isComplete if not, there is a fault, and some targets have no row
 */
public record Model(Mdp mdp, Int2ObjectMap<Value> results, int fault, boolean isComplete, Effort effort) {
    /** {@code savings} says how often each {@link Reduction} applied; {@code largestState} counts the cells of one thread. */
    public record Effort(long stateBytes, int largestState, long[] savings) {}

    public boolean canFault() {
        return fault >= 0;
    }
}
