package dev.lodestar.monad;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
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
    private record Configuration(Strand main, Map<Ref<?>, Object> cells) {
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

    private final Map<Ref<?>, Object> cells;
    private final Function<Configuration, Computation<Object>> again;
    private final List<Computation<Object>> options = new ArrayList<>();

    private Interleaving(Map<Ref<?>, Object> cells, Function<Configuration, Computation<Object>> again) {
        this.cells = cells;
        this.again = again;
    }

    /** The frames are made when it is unfolded, so that two unfoldings share none. */
    static Computation<Object> of(Tree tree) {
        return Computation.loop(
                true,
                (unused, never) -> Computation.loop(
                        new Configuration(new Strand.Frame().run(tree), Map.of()), Interleaving::step));
    }

    private static Computation<Object> step(Configuration now, Function<Configuration, Computation<Object>> again) {
        if (now.main instanceof Strand.Done done) {
            return Computation.ret(done.value());
        }
        Interleaving interleaving = new Interleaving(now.cells, again);
        interleaving.offer(now.main, "", UnaryOperator.identity());
        return Computation.union(interleaving.options);
    }

    /** {@code whole} gives the main thread with another strand in the place of this one. */
    private void offer(Strand strand, String path, UnaryOperator<Strand> whole) {
        if (strand instanceof Strand.Waiting waiting) {
            offer(waiting.point(), path, whole);
        } else if (strand instanceof Strand.Joining joining) {
            for (int index = 0; index < joining.threads().size(); index++) {
                int place = index;
                offer(joining.threads().get(place), path + (place + 1) + ".", changed -> {
                    List<Strand> threads = new ArrayList<>(joining.threads());
                    threads.set(place, changed);
                    return whole.apply(joining.after().join(threads));
                });
            }
        }
    }

    private void offer(Strand.Point point, String path, UnaryOperator<Strand> whole) {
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
            while (cells.containsKey(new Ref<>(path + serial))) {
                serial++;
            }
            Map<Ref<?>, Object> more = new HashMap<>(cells);
            more.put(new Ref<>(path + serial), allocate.initial());
            options.add(goOn.apply(new Ref<>(path + serial), more));
        } else {
            options.add(again.apply(new Configuration(whole.apply(new Strand.Waiting(point)), cells)));
        }
    }
}
