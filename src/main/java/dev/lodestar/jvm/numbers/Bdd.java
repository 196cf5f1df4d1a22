package dev.lodestar.jvm.numbers;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;

/**
 * Reduced ordered binary decision diagrams. A diagram is the number of its root. No node is ever freed, so the table has a
 * limit, which is what ends an attempt to follow a word through a hash function.
 */
final class Bdd {
    static final int FALSE = 0;
    static final int TRUE = 1;

    /** That of a terminal. */
    static final int NO_VARIABLE = Integer.MAX_VALUE;

    private static final int NODE_BITS = 21;
    private static final int MAX_WORK = (1 << NODE_BITS) - 4;

    /** The table is full. */
    static final class Overflow extends RuntimeException {
        Overflow() {
            super(null, null, false, false);
        }
    }

    private final IntArrayList variables = IntArrayList.of(NO_VARIABLE, NO_VARIABLE);
    private final IntArrayList lows = IntArrayList.of(FALSE, TRUE);
    private final IntArrayList highs = IntArrayList.of(FALSE, TRUE);
    private final Long2IntOpenHashMap unique = new Long2IntOpenHashMap();
    private final Long2IntOpenHashMap computed = new Long2IntOpenHashMap();

    Bdd() {
        computed.defaultReturnValue(-1);
    }

    int variable(int node) {
        return variables.getInt(node);
    }

    int low(int node) {
        return lows.getInt(node);
    }

    int high(int node) {
        return highs.getInt(node);
    }

    int node(int variable, int low, int high) {
        if (low == high) {
            return low;
        }
        int node = unique.get(key(variable, low, high));
        if (node == 0) {
            node = variables.size();
            if (node > MAX_WORK) {
                throw new Overflow();
            }
            variables.add(variable);
            lows.add(low);
            highs.add(high);
            unique.put(key(variable, low, high), node);
        }
        return node;
    }

    /** If {@code test} then {@code yes} else {@code no}. */
    int ite(int test, int yes, int no) {
        if (test == TRUE || yes == no) {
            return yes;
        }
        if (test == FALSE) {
            return no;
        }
        if (yes == TRUE && no == FALSE) {
            return test;
        }
        int result = computed.get(key(test, yes, no));
        if (result < 0) {
            if (computed.size() > MAX_WORK) {
                throw new Overflow();
            }
            int top = Math.min(variable(test), Math.min(variable(yes), variable(no)));
            result = node(
                    top,
                    ite(at(test, top, false), at(yes, top, false), at(no, top, false)),
                    ite(at(test, top, true), at(yes, top, true), at(no, top, true)));
            computed.put(key(test, yes, no), result);
        }
        return result;
    }

    int and(int one, int two) {
        return ite(one, two, FALSE);
    }

    int or(int one, int two) {
        return ite(one, TRUE, two);
    }

    int not(int one) {
        return ite(one, FALSE, TRUE);
    }

    int xor(int one, int two) {
        return one == FALSE ? two : two == FALSE ? one : ite(one, not(two), two);
    }

    private int at(int node, int variable, boolean value) {
        return variable(node) != variable ? node : value ? high(node) : low(node);
    }

    /** What the diagram can become once the variables below {@code limit} have values, up to one more than {@code most}. */
    IntArrayList cofactors(int root, int limit, int most) {
        IntArrayList found = new IntArrayList();
        IntOpenHashSet seen = new IntOpenHashSet();
        for (IntArrayList pending = IntArrayList.of(root); !pending.isEmpty() && found.size() <= most; ) {
            int node = pending.popInt();
            if (seen.add(node)) {
                if (variable(node) >= limit) {
                    found.add(node);
                } else {
                    pending.add(high(node));
                    pending.add(low(node));
                }
            }
        }
        return found;
    }

    /** The values of the variables below {@code limit} that leave that cofactor. */
    int leadingTo(int root, int limit, int cofactor, Int2IntOpenHashMap done) {
        if (variable(root) >= limit) {
            return root == cofactor ? TRUE : FALSE;
        }
        if (!done.containsKey(root)) {
            done.put(
                    root,
                    node(
                            variable(root),
                            leadingTo(low(root), limit, cofactor, done),
                            leadingTo(high(root), limit, cofactor, done)));
        }
        return done.get(root);
    }

    private static long key(long one, long two, long three) {
        return one << (2 * NODE_BITS) | two << NODE_BITS | three;
    }
}
