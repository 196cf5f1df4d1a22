package dev.lodestar.explore;

import static java.util.Objects.requireNonNull;

import dev.lodestar.lang.Mover;
import dev.lodestar.machine.Objection;
import java.util.List;

/** Why a program is not reducible: an objection to one thread, and a run that shows it. */
public record Violation(Objection objection, int thread, List<Action> run) {
    /** The thread's steps since its last yield but one at the very end. */
    public List<Action> stretch() {
        List<Action> own =
                run.stream().filter(action -> action.thread() == thread).toList();
        int start = Math.max(0, own.size() - 1);
        while (start > 0 && requireNonNull(own.get(start - 1).label()).mover() != Mover.YIELD) {
            start--;
        }
        return own.subList(start, own.size());
    }
}
