package dev.lodestar.mdp.exact;

import dev.lodestar.mdp.Enclosure;
import dev.lodestar.mdp.Rational;
import it.unimi.dsi.fastutil.ints.IntSet;

/** The optimal value of every state, and a scheduler that reaches all the finite ones and counts. */
public final class Solution {
    private final ValueTable table;
    private final int[] values;
    private final int[] policy;

    Solution(ValueTable table, int[] values, int[] policy) {
        this.table = table;
        this.values = values;
        this.policy = policy;
    }

    public boolean isInfinite(int state) {
        return values[state] == ValueTable.INFINITE;
    }

    public Rational value(int state) {
        return table.value(values[state]);
    }

    /** The choice to take in a state that is not terminal and has a finite value. */
    public int choice(int state) {
        return policy[state];
    }

    /** The same values, with the other's choices in the given states. That one must be as good there, and stay among them. */
    public Solution following(Solution other, IntSet states) {
        int[] mixed = policy.clone();
        states.forEach(state -> mixed[state] = other.policy[state]);
        return new Solution(table, values, mixed);
    }

    /** The value of the initial state. */
    public Enclosure enclosure() {
        return isInfinite(0) ? Enclosure.INFINITE : new Enclosure(value(0), value(0));
    }
}
