package dev.lodestar.monad;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Turns an action tree into a computation: a loop over the threads and the cells, with a free choice of the next step. */
final class Interleaving {
    /** Its hash is mixed, because those of lists and maps of small numbers collide. */
    private record Configuration(Continuation main, Map<Ref<?>, Object> cells) {
        @Override
        public boolean equals(@Nullable Object object) {
            return object instanceof Configuration other && main.equals(other.main) && cells.equals(other.cells);
        }

        @Override
        public int hashCode() {
            int hash = main.hashCode();
            for (Map.Entry<Ref<?>, Object> cell : cells.entrySet()) {
                hash += HashCommon.murmurHash3(HashCommon.mix(cell.getKey().hashCode())
                        + cell.getValue().hashCode());
            }
            return hash;
        }
    }

    private final Object run;
    private final Map<Ref<?>, Object> cells;
    private final Function<Configuration, Computation<Object>> again;
    private final List<Computation<Object>> options = new ArrayList<>();

    /** A thread with its way up to the main one: the {@code par} that it is in, and its place there. */
    private record Nested(
            Continuation strand, String path, @Nullable Nested parent, int place) {
        /** The main thread, with another strand in the place of this one. */
        Continuation mainWith(Continuation changed) {
            Continuation whole = changed;
            for (Nested thread = this; thread.parent != null; thread = thread.parent) {
                whole = ((Continuation.Joining) thread.parent.strand).with(thread.place, whole);
            }
            return whole;
        }
    }

    private Interleaving(Object run, Map<Ref<?>, Object> cells, Function<Configuration, Computation<Object>> again) {
        this.run = run;
        this.cells = cells;
        this.again = again;
    }

    /** The frames are made when it is unfolded, so that two unfoldings share none. */
    static Computation<Object> of(Tree tree) {
        Object run = new Object();
        return Computation.loop(
                true,
                (unused, never) -> Computation.loop(
                        new Configuration(new Continuation.Frame().run(tree), Map.of()),
                        (now, again) -> step(run, now, again)));
    }

    private static Computation<Object> step(
            Object run, Configuration now, Function<Configuration, Computation<Object>> again) {
        if (now.main instanceof Continuation.Done done) {
            return Computation.ret(done.value());
        }
        Interleaving interleaving = new Interleaving(run, now.cells, again);
        Deque<Nested> pending = new ArrayDeque<>(List.of(new Nested(now.main, "", null, 0)));
        while (!pending.isEmpty()) {
            Nested thread = pending.pop();
            if (thread.strand instanceof Continuation.Waiting waiting) {
                interleaving.offer(waiting.point(), thread.path, thread::mainWith);
            } else if (thread.strand instanceof Continuation.Joining joining) {
                for (int place = joining.threads.size() - 1; place >= 0; place--) {
                    pending.push(
                            new Nested(joining.threads.get(place), thread.path + (place + 1) + ".", thread, place));
                }
            }
        }
        return Computation.union(interleaving.options);
    }

    /** {@code whole} gives the main thread with another strand in the place of the one at this point. */
    private void offer(Continuation.Point point, String path, UnaryOperator<Continuation> whole) {
        BiFunction<Object, Map<Ref<?>, Object>, Computation<Object>> goOn = (value, after) ->
                again.apply(new Configuration(whole.apply(point.frame.run(new Tree.Ret(value))), after));
        if (point.tree instanceof Tree.Act act) {
            Heap heap = new Heap(cells, act.footprint());
            Object value = act.action().apply(heap);
            options.add(goOn.apply(value, heap.close()));
        } else if (point.tree instanceof Tree.Draw draw) {
            options.add(draw.outcome().bind(value -> goOn.apply(value, cells)));
        } else if (point.tree instanceof Tree.Allocate allocate) {
            int serial = 1;
            while (cells.containsKey(new Ref<>(path + serial, run))) {
                serial++;
            }
            Map<Ref<?>, Object> more = new HashMap<>(cells);
            more.put(new Ref<>(path + serial, run), allocate.initial());
            options.add(goOn.apply(new Ref<>(path + serial, run), more));
        } else {
            options.add(again.apply(new Configuration(whole.apply(new Continuation.Waiting(point)), cells)));
        }
    }
}
