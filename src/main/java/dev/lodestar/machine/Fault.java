package dev.lodestar.machine;

import dev.lodestar.lang.Span;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.StringJoiner;

/** Why a run cannot go on. */
public record Fault(Kind kind, String message, Span span) {
    private static final int THREADS_SHOWN = 8;

    public enum Kind {
        ASSERTION,
        TYPE,
        MATCH,
        RANGE,
        DIVISION,
        /** An effect where the language forbids it, or the release of a mutex that the thread does not hold. */
        MISUSE,
        DEADLOCK,
        INVARIANT,
        /** A write against a cell's preorder, or a witnessed fact that is false. */
        MONOTONICITY,
        /** A message that a channel's protocol does not allow. */
        PROTOCOL,
        /** What a {@link Watch} looks for. It is no fault of the language, and users never see it as one. */
        UNORDERED
    }

    public static String nameOf(int thread) {
        return thread == 0 ? "main" : "thread " + thread;
    }

    /** All these threads are blocked. One that waits for its own threads is no cause, and is left out. */
    public static Fault deadlock(SortedMap<Integer, Task> threads) {
        List<Map.Entry<Integer, Task>> blocked = threads.entrySet().stream()
                .filter(thread -> thread.getValue().effect() != Effect.JOIN_ALL)
                .toList();
        StringJoiner message =
                new StringJoiner("; ", "no thread can step: ", blocked.size() > THREADS_SHOWN ? "; ..." : "");
        blocked.stream().limit(THREADS_SHOWN).forEach(thread -> {
            Span span = thread.getValue().span();
            message.add(nameOf(thread.getKey()) + " waits at `" + span.text() + "` (line " + span.line() + ")");
        });
        return new Fault(
                Kind.DEADLOCK, message.toString(), blocked.get(0).getValue().span());
    }
}
