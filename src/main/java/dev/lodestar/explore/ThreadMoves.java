package dev.lodestar.explore;

import dev.lodestar.mdp.Distribution;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What each choice of one exploration does to the threads, numbered as an action. A thread is known by its place in a state. All workers share it. */
public final class ThreadMoves {
    /**
     * One choice, as it moves the threads.
     *
     * @param mover the thread that steps, or -1 in a deadlock
     * @param isExclusive whether it is inside {@code atomic}
     * @param places for each branch, where each thread stands afterwards; -1 if it has ended
     */
    public record Label(int threads, int mover, boolean isExclusive, IntList places) {
        public int placeAfter(int branch, int thread) {
            return places.getInt(branch * threads + thread);
        }
    }

    private final Map<Label, Integer> actions = new ConcurrentHashMap<>();
    private final List<Label> labels = new ArrayList<>();

    int action(Label label) {
        return actions.computeIfAbsent(label, key -> {
            synchronized (labels) {
                labels.add(key);
                return labels.size();
            }
        });
    }

    /** Only once the exploration is over. */
    public Label of(Distribution distribution) {
        return labels.get(distribution.action() - 1);
    }
}
