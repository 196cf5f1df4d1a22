package dev.lodestar.mdp.graph;

import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Mdp;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** The strongly connected components of a process, each after all those that it can reach. */
public final class SccDecomposition {
    /** Sees each component in order. */
    public interface Visitor {
        /** A state that lies on no cycle. */
        void acyclic(int state);

        void cyclic(Component component);
    }

    private final Mdp mdp;
    private final int[] order;

    /** Each state's index in {@link #order}. */
    private final int[] position;

    /** Where each cyclic component starts and ends in {@link #order}. */
    private final IntArrayList bounds = new IntArrayList();

    /** Tarjan's algorithm, with Pearce's single array and an explicit stack. */
    public SccDecomposition(Mdp mdp, Budget budget) {
        this.mdp = mdp;
        this.order = new int[mdp.size()];
        this.position = new int[mdp.size()];
        int[] low = position; // 0 if unseen, and the greatest int once placed.
        IntArrayList path = new IntArrayList();
        IntArrayList open = new IntArrayList();
        int seen = 0;
        int placed = 0;
        // From the back: in a breadth-first numbering most edges go forward, so memory is then read almost in order.
        for (int root = order.length - 1; root >= 0; root--) {
            if (low[root] != 0) {
                continue;
            }
            int state = root;
            int place = mdp.first(state);
            int index = ++seen;
            low[state] = index;
            while (true) {
                int fresh = -1;
                int least = low[state];
                for (int end = mdp.end(state); place < end; place++) {
                    int target = mdp.word(place);
                    if (target >= 0) {
                        if (low[target] == 0) {
                            fresh = target;
                            break;
                        }
                        least = Math.min(least, low[target]);
                    }
                }
                low[state] = least;
                if (fresh >= 0) {
                    path.add(state);
                    path.add(place); // The edge is read again on return, for the target's final number.
                    path.add(index);
                    state = fresh;
                    place = mdp.first(state);
                    index = ++seen;
                    low[state] = index;
                    if ((seen & 0xFFFF) == 0) {
                        budget.check();
                    }
                    continue;
                }
                if (least < index) {
                    open.add(state);
                } else {
                    placed = place(state, open, placed);
                }
                if (path.isEmpty()) {
                    break;
                }
                index = path.popInt();
                place = path.popInt();
                state = path.popInt();
            }
        }
        for (int at = 0; at < order.length; at++) {
            position[order[at]] = at;
        }
    }

    /** Closes the component of {@code root}, which takes the places from {@code start} up to the result. */
    private int place(int root, IntArrayList open, int start) {
        int[] low = position;
        int end = start;
        while (!open.isEmpty() && low[open.topInt()] >= low[root]) {
            low[open.topInt()] = Integer.MAX_VALUE;
            order[end++] = open.popInt();
        }
        low[root] = Integer.MAX_VALUE;
        order[end++] = root;
        if (end - start > 1 || loops(root)) {
            bounds.add(start);
            bounds.add(end);
        }
        return end;
    }

    private boolean loops(int state) {
        for (int place = mdp.first(state), end = mdp.end(state); place < end; place++) {
            if (mdp.word(place) == state) {
                return true;
            }
        }
        return false;
    }

    public boolean isAcyclic() {
        return bounds.isEmpty();
    }

    /** Visits each component after those that it can reach. */
    public void backwards(Visitor visitor, Budget budget) {
        int cycle = 0;
        for (int at = 0; at < order.length; ) {
            if (cycle < bounds.size() && bounds.getInt(cycle) == at) {
                budget.check();
                visitor.cyclic(component(cycle));
                at = bounds.getInt(cycle + 1);
                cycle += 2;
            } else {
                if ((at & 0x3F) == 0) {
                    budget.check();
                }
                visitor.acyclic(order[at++]);
            }
        }
    }

    /** Visits each component before those that it can reach. */
    public void forwards(Visitor visitor, Budget budget) {
        int cycle = bounds.size() - 2;
        for (int at = order.length; at > 0; ) {
            budget.check();
            if (cycle >= 0 && bounds.getInt(cycle + 1) == at) {
                visitor.cyclic(component(cycle));
                at = bounds.getInt(cycle);
                cycle -= 2;
            } else {
                visitor.acyclic(order[--at]);
            }
        }
    }

    private Component component(int cycle) {
        return new Component(mdp, order, position, bounds.getInt(cycle), bounds.getInt(cycle + 1));
    }

    /** For each state the number of its cyclic component, or -1. */
    int[] labels() {
        int[] labels = new int[order.length];
        Arrays.fill(labels, -1);
        for (int cycle = 0; cycle < bounds.size(); cycle += 2) {
            for (int at = bounds.getInt(cycle); at < bounds.getInt(cycle + 1); at++) {
                labels[order[at]] = cycle / 2;
            }
        }
        return labels;
    }
}
