package dev.lodestar.monad;

import static java.util.Objects.requireNonNull;

import dev.lodestar.mdp.Budget;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where a thread of an {@link ActionTree} stands. Equal strands go on alike. */
sealed interface Strand {
    record Done(Object value) implements Strand {}

    /** Before a step; or at a {@link Tree.Call}, if it loops for ever without one. */
    record Waiting(Point point) implements Strand {}

    /** Inside a {@code par}. */
    record Joining(List<Strand> threads, Frame after) implements Strand {}

    /** A tree under a frame. There is one for each such pair, so it is compared by identity. */
    final class Point {
        final Tree tree;
        final Frame frame;

        private Point(Tree tree, Frame frame) {
            this.tree = tree;
            this.frame = frame;
        }
    }

    /**
     * The binds that wait for a value. Java's functions cannot be compared, so each is called once for a value, and
     * what it gave is kept: that makes a thread's identity out of what it has observed.
     */
    final class Frame {
        private final Tree.@Nullable Bind bind;
        private final @Nullable Frame outer;
        private final Map<Object, Tree> sequels = new HashMap<>(2);
        private final Map<Tree.Call, Tree> bodies = new HashMap<>(2);
        private final IdentityHashMap<Tree, Frame> inner = new IdentityHashMap<>(2);
        private final IdentityHashMap<Tree, Point> points = new IdentityHashMap<>(2);
        private final IdentityHashMap<Tree, List<Strand>> started = new IdentityHashMap<>(2);

        /** That of a new thread. */
        Frame() {
            this(null, null);
        }

        private Frame(Tree.@Nullable Bind bind, @Nullable Frame outer) {
            this.bind = bind;
            this.outer = outer;
        }

        /** Runs the tree up to its next step. Only nested {@code par}s use the stack. */
        Strand run(Tree start) {
            Set<Point> calls = new HashSet<>();
            Tree tree = start;
            Frame frame = this;
            while (true) {
                Budget.unlimited().check();
                if (tree instanceof Tree.Bind next) {
                    Frame rest = frame;
                    frame = frame.inner.computeIfAbsent(next, key -> new Frame(next, rest));
                    tree = next.first();
                } else if (tree instanceof Tree.Call call) {
                    tree = frame.bodies.computeIfAbsent(call, key -> call.body().apply(call.state()));
                    if (!calls.add(frame.point(tree))) {
                        return new Waiting(frame.point(call));
                    }
                } else if (tree instanceof Tree.Ret ret) {
                    if (frame.bind == null) {
                        return new Done(ret.value());
                    }
                    tree = frame.sequels.computeIfAbsent(ret.value(), frame.bind.next());
                    frame = requireNonNull(frame.outer);
                } else if (tree instanceof Tree.Par par) {
                    List<Strand> threads = frame.started.computeIfAbsent(par, key -> {
                        Frame fresh = new Frame();
                        return par.threads().stream().map(fresh::run).toList();
                    });
                    if (!areDone(threads)) {
                        return new Joining(threads, frame);
                    }
                    tree = results(threads);
                } else {
                    return new Waiting(frame.point(tree));
                }
            }
        }

        /** Goes on after a {@code par} if all its threads are done. */
        Strand join(List<Strand> threads) {
            return areDone(threads) ? run(results(threads)) : new Joining(threads, this);
        }

        private Point point(Tree tree) {
            return points.computeIfAbsent(tree, key -> new Point(tree, this));
        }

        private static boolean areDone(List<Strand> threads) {
            return threads.stream().allMatch(Done.class::isInstance);
        }

        private static Tree results(List<Strand> threads) {
            return new Tree.Ret(
                    threads.stream().map(thread -> ((Done) thread).value()).toList());
        }
    }
}
