package dev.lodestar.explore;

import dev.lodestar.machine.Action;
import dev.lodestar.machine.Deadlock;
import dev.lodestar.machine.value.Fault;
import dev.lodestar.mdp.Mdp;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.List;

/** A run that ends in a fault. */
public record FaultTrace(Fault fault, List<Action> actions, boolean isShortest) {
    static FaultTrace along(int[] offsets, TracePosition start, boolean isShortest) {
        List<TracePosition> path = path(offsets, start);
        TracePosition last = path.get(path.size() - 2);
        TracePosition end = path.get(path.size() - 1);
        List<Action> step = end.since(last);
        return new FaultTrace(
                step.isEmpty()
                        ? Deadlock.of(last.threads(), last.state)
                        : step.get(0).task().fault(),
                end.actions(),
                isShortest);
    }

    /** The positions on a shortest path to the fault, both ends included. */
    public static List<TracePosition> path(Model model, TracePosition start) {
        return path(offsetsToFault(model), start);
    }

    private static List<TracePosition> path(int[] offsets, TracePosition start) {
        List<TracePosition> path = new ArrayList<>(List.of(start));
        for (int offset : offsets) {
            path.add(path.get(path.size() - 1).follow(offset));
        }
        return path;
    }

    /** The offsets in their rows of the targets on a shortest path. The first edge to a state comes from its parent. */
    static int[] offsetsToFault(Model model) {
        Mdp mdp = model.mdp();
        int goal = model.fault();
        int[] parents = new int[goal + 1];
        int[] offsets = new int[goal + 1];
        for (int state = 0, found = 1; found <= goal; state++) {
            for (int at = mdp.first(state); at < mdp.end(state) && found <= goal; at++) {
                if (mdp.word(at) == found) {
                    parents[found] = state;
                    offsets[found++] = at - mdp.first(state);
                }
            }
        }
        IntArrayList path = new IntArrayList();
        for (int state = goal; state != 0; state = parents[state]) {
            path.add(offsets[state]);
        }
        return IntArrays.reverse(path.toIntArray());
    }
}
