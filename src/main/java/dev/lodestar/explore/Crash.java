package dev.lodestar.explore;

import dev.lodestar.machine.Fault;
import dev.lodestar.mdp.Mdp;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.List;

/** A run that ends in a fault. */
public record Crash(Fault fault, List<Action> actions, boolean isShortest) {
    static Crash along(int[] offsets, Position start, boolean isShortest) {
        List<Position> path = path(offsets, start);
        Position last = path.get(path.size() - 2);
        Position end = path.get(path.size() - 1);
        List<Action> step = end.since(last);
        return new Crash(
                step.isEmpty()
                        ? Fault.deadlock(last.threads())
                        : step.get(0).task().fault(),
                end.actions(),
                isShortest);
    }

    /** The positions on a shortest path to the fault, both ends included. */
    public static List<Position> path(Model model, Position start) {
        return path(offsetsToFault(model), start);
    }

    private static List<Position> path(int[] offsets, Position start) {
        List<Position> path = new ArrayList<>(List.of(start));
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
