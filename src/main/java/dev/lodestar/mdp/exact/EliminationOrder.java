package dev.lodestar.mdp.exact;

import dev.lodestar.mdp.Budget;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;

/** An order of elimination that keeps a system sparse, by Markowitz's rule, and the entries that it will touch. */
final class EliminationOrder {
    final int[] order;

    /** So many rows of the order are eliminated. The others only have those substituted into them. */
    final int eliminated;

    /** For each row, the unknowns that are substituted into it, in the order of elimination. */
    final int[][] lower;

    /** For each row, the other unknowns that it has when its turn comes. */
    final int[][] upper;

    /** The rows that have, or had, each unknown; {@link #uses} counts those that remain. */
    private final int[][] users;

    private final int[] usersSize;
    private final int[] uses;
    private final int[] upperSize;
    private final int[] lowerSize;

    /** {@code marks[c] == mark} if the row in hand has column {@code c}. */
    private final int[] marks;

    private int mark;

    private final boolean[] done;
    private int step;

    static EliminationOrder complete(LinearSystem system, Budget budget) {
        return new EliminationOrder(system, true, budget);
    }

    /** Eliminates only rows that add no more entries than they remove. */
    static EliminationOrder withoutGrowth(LinearSystem system, Budget budget) {
        return new EliminationOrder(system, false, budget);
    }

    private EliminationOrder(LinearSystem system, boolean mayGrow, Budget budget) {
        int size = system.size();
        order = new int[size];
        lower = emptyLists(size);
        upper = emptyLists(size);
        users = emptyLists(size);
        usersSize = new int[size];
        uses = new int[size];
        upperSize = new int[size];
        lowerSize = new int[size];
        marks = new int[size];
        for (int row = 0; row < size; row++) {
            marks[row] = ++mark;
            include(row, system.columns(), system.firstEntry()[row], system.firstEntry()[row + 1]);
        }
        done = new boolean[size];
        for (int row = 0; row < size; row++) {
            if (cost(row) <= 2) { // Most rows are links of a chain, and need no queue.
                eliminate(row, budget);
            }
        }
        eliminateCheapestFirst(mayGrow, budget);
        eliminated = step;
        for (int row = 0; row < size; row++) {
            if (!done[row]) {
                order[step++] = row;
                trim(row);
            }
        }
    }

    /** A row is queued again when its cost falls, or when its turn comes and its cost has risen. */
    private void eliminateCheapestFirst(boolean mayGrow, Budget budget) {
        LongHeapPriorityQueue queue = new LongHeapPriorityQueue(2 * (order.length - step));
        long[] queued = new long[order.length];
        Arrays.fill(queued, Long.MAX_VALUE);
        for (int row = 0; row < order.length; row++) {
            requeue(row, queue, queued);
        }
        while (step < order.length && !queue.isEmpty()) {
            long key = queue.dequeueLong();
            int pivot = (int) key;
            if (done[pivot] || key != queued[pivot]) {
                continue;
            }
            if (key < key(pivot)) {
                queued[pivot] = key(pivot);
                queue.enqueue(queued[pivot]);
            } else if (!mayGrow && cost(pivot) > uses[pivot] + upperSize[pivot]) {
                queued[pivot] = Long.MAX_VALUE; // Any change to it brings it back.
            } else {
                eliminate(pivot, budget);
                for (int at = 0; at < usersSize[pivot]; at++) {
                    requeue(users[pivot][at], queue, queued);
                }
                for (int column : upper[pivot]) {
                    requeue(column, queue, queued);
                }
            }
        }
    }

    private void eliminate(int pivot, Budget budget) {
        if ((step & 0x3F) == 0) {
            budget.check();
        }
        done[pivot] = true;
        order[step++] = pivot;
        trim(pivot);
        for (int at = 0; at < usersSize[pivot]; at++) {
            if (!done[users[pivot][at]]) {
                substitute(pivot, users[pivot][at]);
            }
        }
        for (int column : upper[pivot]) {
            uses[column]--;
        }
    }

    private void trim(int row) {
        upper[row] = upper[row].length == upperSize[row] ? upper[row] : Arrays.copyOf(upper[row], upperSize[row]);
        lower[row] = lower[row].length == lowerSize[row] ? lower[row] : Arrays.copyOf(lower[row], lowerSize[row]);
    }

    private void requeue(int row, LongHeapPriorityQueue queue, long[] queued) {
        if (!done[row] && key(row) < queued[row]) {
            queued[row] = key(row);
            queue.enqueue(queued[row]);
        }
    }

    /** The most entries that eliminating the row can add. */
    private long cost(int row) {
        return (long) uses[row] * upperSize[row];
    }

    private long key(int row) {
        return Math.min(Integer.MAX_VALUE, cost(row)) << 32 | row;
    }

    private void substitute(int pivot, int row) {
        append(lower, lowerSize, row, pivot);
        marks[row] = ++mark;
        int[] columns = upper[row];
        int kept = 0;
        for (int at = 0; at < upperSize[row]; at++) {
            if (columns[at] != pivot) {
                marks[columns[at]] = mark;
                columns[kept++] = columns[at];
            }
        }
        upperSize[row] = kept;
        include(row, upper[pivot], 0, upper[pivot].length);
    }

    private void include(int row, int[] columns, int from, int to) {
        for (int at = from; at < to; at++) {
            int column = columns[at];
            if (marks[column] != mark) {
                marks[column] = mark;
                append(upper, upperSize, row, column);
                append(users, usersSize, column, row);
                uses[column]++;
            }
        }
    }

    private static int[][] emptyLists(int count) {
        int[][] lists = new int[count][];
        Arrays.fill(lists, new int[0]);
        return lists;
    }

    private static void append(int[][] lists, int[] sizes, int list, int item) {
        if (sizes[list] == lists[list].length) {
            lists[list] = Arrays.copyOf(lists[list], 2 * sizes[list] + 2);
        }
        lists[list][sizes[list]++] = item;
    }
}
