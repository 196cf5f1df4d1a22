package dev.lodestar.machine;

import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.value.Fault;
import dev.lodestar.source.Span;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.StringJoiner;

/** The fault of a run in which no thread can step. */
public final class Deadlock {
    private static final int THREADS_SHOWN = 8;

    private Deadlock() {}

    /** All these threads are blocked. One that waits for its own threads is no cause, and is left out. */
    public static Fault of(SortedMap<Integer, Task> threads) {
        List<Map.Entry<Integer, Task>> blocked = threads.entrySet().stream()
                .filter(thread -> thread.getValue().effect() != Effect.JOIN_ALL)
                .toList();
        StringJoiner message =
                new StringJoiner("; ", "no thread can step: ", blocked.size() > THREADS_SHOWN ? "; ..." : "");
        blocked.stream().limit(THREADS_SHOWN).forEach(thread -> {
            Span span = thread.getValue().span();
            message.add(Fault.nameOf(thread.getKey()) + " waits at `" + span.text() + "` (line " + span.line() + ")");
        });
        return new Fault(
                Fault.Kind.DEADLOCK,
                message.toString(),
                blocked.get(0).getValue().span());
    }
}
