package dev.lodestar.monad;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * A concurrent randomized algorithm in Java: the action trees of SteelCore (Swamy and others), with tosses and choices.
 * Before each action, toss and choice, a scheduler that has seen the whole past picks the thread.
 *
 * <pre>{@code
 * ActionTree<Integer> lossy = ref(0).bind(x -> {
 *     ActionTree<Integer> incr = x.read().bind(seen -> x.write(seen + 1));
 *     return par(incr, incr).then(x.read());
 * });
 * }</pre>
 *
 * <p>A thread is known by the values that its binds have been given, or inside a {@link #loop} by the loop's state. So
 * interleavings that agree on those, and on the cells, are explored once.
 */
public final class ActionTree<T> {
    private final Tree tree;

    private ActionTree(Tree tree) {
        this.tree = tree;
    }

    /** Ret: the value, without a step. */
    public static <T> ActionTree<T> ret(T value) {
        return new ActionTree<>(new Tree.Ret(value));
    }

    /** Act: one atomic step, which may touch only the cells of its footprint. */
    public static <T> ActionTree<T> act(Set<? extends Ref<?>> footprint, Function<Heap, ? extends T> action) {
        return new ActionTree<>(new Tree.Act(Collections.unmodifiableSet(new LinkedHashSet<>(footprint)), action));
    }

    /** Par: runs each in a thread of its own, and waits for both. */
    public static <A, B> ActionTree<Pair<A, B>> par(ActionTree<A> left, ActionTree<B> right) {
        return new ActionTree<List<Object>>(new Tree.Par(List.of(left.tree, right.tree)))
                .map(both -> new Pair<A, B>(Term.typed(both.get(0)), Term.typed(both.get(1))));
    }

    /** Par for any number of threads. */
    public static <T> ActionTree<List<T>> par(List<ActionTree<T>> threads) {
        return new ActionTree<>(
                new Tree.Par(threads.stream().map(thread -> thread.tree).toList()));
    }

    /** A new cell. Cells are never freed, so a loop that makes them has no finite model. */
    public static <V> ActionTree<Ref<V>> ref(V initial) {
        return new ActionTree<>(new Tree.Allocate(requireNonNull(initial, "a cell's content must not be null")));
    }

    /** A toss, as one step. */
    public static <T> ActionTree<T> toss(Valuation<T> valuation) {
        return new ActionTree<>(new Tree.Draw(Computation.of(valuation)));
    }

    /** A toss that is true with the given probability. */
    public static ActionTree<Boolean> flip(Number probability) {
        return toss(Valuation.flip(probability));
    }

    /** The element that the scheduler wants. */
    public static <T> ActionTree<T> choose(Collection<? extends T> values) {
        return new ActionTree<>(new Tree.Draw(Computation.choose(values)));
    }

    /** A recursion over a state, as {@link Computation#loop}. A retry loop needs it to have finitely many states. */
    public static <S, T> ActionTree<T> loop(S start, BiFunction<S, Function<S, ActionTree<T>>, ActionTree<T>> body) {
        final class Loop implements Function<Object, Tree> {
            ActionTree<T> call(S state) {
                return new ActionTree<>(new Tree.Call(this, requireNonNull(state, "a loop's state must not be null")));
            }

            @Override
            public Tree apply(Object state) {
                return body.apply(Term.typed(state), this::call).tree;
            }
        }
        return new Loop().call(start);
    }

    /** Bind: this, and then what {@code next} makes of its value. */
    public <R> ActionTree<R> bind(Function<? super T, ActionTree<R>> next) {
        return new ActionTree<>(new Tree.Bind(tree, value -> next.apply(Term.<T>typed(value)).tree));
    }

    /** This, and then the other. The thread forgets this one's value, so more interleavings merge. */
    public <R> ActionTree<R> then(ActionTree<R> next) {
        return bind(value -> next);
    }

    /** This, with the function applied to its value. */
    public <R> ActionTree<R> map(Function<? super T, ? extends R> function) {
        return bind(value -> ret(function.apply(value)));
    }

    /**
     * The tree as a computation, whose free choices are the scheduler's. It is explored at the first question, which
     * throws {@link FootprintException} if any run has that fault.
     */
    public Computation<T> toComputation() {
        return Interleaving.of(tree).map(Term::<T>typed);
    }
}
