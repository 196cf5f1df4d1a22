package dev.lodestar.logic.movers;

import dev.lodestar.lode.syntax.Mover;
import dev.lodestar.machine.Action;
import java.util.List;

/** Why a program is not reducible: a violation by one thread, and a run that shows it. */
public record Counterexample(Violation violation, int thread, List<Action> run) {
    /** The thread's steps since its last yield but one at the very end. */
    public List<Action> stretch() {
        List<Action> own =
                run.stream().filter(action -> action.thread() == thread).toList();
        int start = Math.max(0, own.size() - 1);
        while (start > 0 && MoverLabel.moverOf(own.get(start - 1)) != Mover.YIELD) {
            start--;
        }
        return own.subList(start, own.size());
    }
}
