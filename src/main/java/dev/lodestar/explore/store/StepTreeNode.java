package dev.lodestar.explore.store;

import it.unimi.dsi.fastutil.HashCommon;
import org.jspecify.annotations.Nullable;

/**
 * A node in the tree of a local state's cached steps: a question to memory, or at a leaf the step. Readers take no
 * lock. What they need of a node is final, and a child that they fail to see only makes them compute it again.
 */
final class StepTreeNode {
    /** In place of a cell: asks how many cells there are. */
    static final int SIZE = -1;

    final int cell;
    final @Nullable CachedStep step;

    /** The parent's answer that leads here. */
    private final int answer;

    private @Nullable StepTreeNode @Nullable [] children;
    private int count;

    StepTreeNode(int answer, int cell, @Nullable CachedStep step) {
        this.answer = answer;
        this.cell = cell;
        this.step = step;
    }

    @Nullable
    StepTreeNode child(int given) {
        @Nullable StepTreeNode[] table = children;
        if (table == null) {
            return null;
        }
        for (int slot = HashCommon.mix(given); ; slot++) {
            StepTreeNode child = table[slot & (table.length - 1)];
            if (child == null || child.answer == given) {
                return child;
            }
        }
    }

    /** The caller holds the local state's lock. */
    void add(StepTreeNode child) {
        @Nullable StepTreeNode[] table = children;
        if (table == null || 2 * (count + 1) > table.length) {
            @Nullable StepTreeNode[] larger = new StepTreeNode[table == null ? 2 : 2 * table.length];
            for (int slot = 0; table != null && slot < table.length; slot++) {
                insert(larger, table[slot]);
            }
            table = larger;
        }
        insert(table, child);
        children = table;
        count++;
    }

    private static void insert(@Nullable StepTreeNode[] table, @Nullable StepTreeNode child) {
        if (child != null) {
            int slot = HashCommon.mix(child.answer);
            while (table[slot & (table.length - 1)] != null) {
                slot++;
            }
            table[slot & (table.length - 1)] = child;
        }
    }
}
