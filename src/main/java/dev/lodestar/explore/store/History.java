package dev.lodestar.explore.store;

import dev.lodestar.machine.Action;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The steps that led to a state, and which thread stands at each of its places. */
public final class History {
    public static final History START = of(1);

    /** The length counts the entries up to and including this one. */
    private record Entry(
            int thread, Event event, int length, @Nullable Entry earlier) {}

    private final List<Integer> names;
    private final int started;
    private final @Nullable Entry last;

    private History(List<Integer> names, int started, @Nullable Entry last) {
        this.names = names;
        this.started = started;
        this.last = last;
    }

    /** One that begins with so many threads, named by their places. */
    public static History of(int threads) {
        return new History(IntStream.range(0, threads).boxed().toList(), threads, null);
    }

    /** -1 if that thread has ended. */
    public int placeOf(int name) {
        return names.indexOf(name);
    }

    /** Threads are numbered as they start, from 0 for the main one. */
    public int name(int place) {
        return names.get(place);
    }

    public History after(int place, Event event, int spawned, boolean returned) {
        List<Integer> next = new ArrayList<>(names);
        for (int child = 0; child < spawned; child++) {
            next.add(started + child);
        }
        if (returned) {
            next.remove(place);
        }
        return new History(next, started + spawned, new Entry(name(place), event, length() + 1, last));
    }

    History reordered(int from, int to) {
        List<Integer> next = new ArrayList<>(names);
        next.add(to, next.remove(from));
        return new History(next, started, last);
    }

    public int length() {
        return last == null ? 0 : last.length;
    }

    /** Those since it had this length. */
    public List<Action> actions(int since) {
        List<Action> actions = new ArrayList<>();
        for (Entry entry = last; entry != null && entry.length > since; entry = entry.earlier) {
            for (Event event = entry.event; event != null; event = event.earlier()) {
                actions.add(new Action(entry.thread, event.task(), event.result(), event.label()));
            }
        }
        Collections.reverse(actions);
        return actions;
    }
}
