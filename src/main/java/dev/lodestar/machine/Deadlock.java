package dev.lodestar.machine;

import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.code.Narrator;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Fault;
import java.util.List;
import java.util.SortedMap;
import java.util.StringJoiner;

/** The fault of a run in which no thread can step. */
public final class Deadlock {
    private static final int THREADS_SHOWN = 8;

    private Deadlock() {}

    /** All these threads are blocked. One that waits at the end of a {@code parfor} or a {@code |||} is no cause, and is left out. */
    public static Fault of(SortedMap<Integer, Task> threads) {

        List<Action> blocked = threads.entrySet().stream()
                .filter(thread -> thread.getValue().effect() != Effect.JOIN_ALL
                        || thread.getValue().narrator() != null)
                .map(thread -> new Action(thread.getKey(), thread.getValue(), Compound.UNIT))
                .toList();
        StringJoiner message =
                new StringJoiner("; ", "no thread can step: ", blocked.size() > THREADS_SHOWN ? "; ..." : "");
        StringBuilder stacks = new StringBuilder();
        for (Action action : blocked.subList(0, Math.min(THREADS_SHOWN, blocked.size()))) {
            String name = Fault.nameOf(action.thread());
            message.add(name + " waits at `" + action.text() + "` (line "
                    + action.place().line() + ")");
            Narrator narrator = action.task().narrator();
            stacks.append(narrator == null ? "" : "\n  " + name + narrator.stackTrace(action.task()));
        }
        return new Fault(
                Fault.Kind.DEADLOCK, message.toString() + stacks, blocked.get(0).place());
    }
}
