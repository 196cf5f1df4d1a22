package dev.lodestar.monad;

import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A shared cell of an {@link ActionTree}. Only {@link ActionTree#ref} makes one, and it belongs to that run. */
public final class Ref<V> {
    /** The thread that made it, as a path through the {@code par}s, and how many that thread had made before. */
    private final String name;

    /** Stands for the computation in which it was made. */
    private final Object run;

    Ref(String name, Object run) {
        this.name = name;
        this.run = run;
    }

    /** Reads it, in one step. */
    public ActionTree<V> read() {
        return ActionTree.act(Set.of(this), heap -> heap.get(this));
    }

    /** Writes it, in one step, and gives the value written. */
    public ActionTree<V> write(V value) {
        return update(old -> value).map(old -> value);
    }

    /** Replaces its content by a function of it, in one step, and gives the old content. */
    public ActionTree<V> update(UnaryOperator<V> function) {
        return ActionTree.act(Set.of(this), heap -> {
            V old = heap.get(this);
            heap.set(this, function.apply(old));
            return old;
        });
    }

    /** Writes the value if the content equals the expected one, in one step, and says whether it did. */
    public ActionTree<Boolean> compareAndSet(V expected, V value) {
        return update(old -> old.equals(expected) ? value : old).map(expected::equals);
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof Ref<?> other && name.equals(other.name) && run.equals(other.run);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return "cell " + name;
    }
}
