package dev.lodestar.monad;

import static java.util.Objects.requireNonNull;

import dev.lodestar.mdp.Budget;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where a thread of an {@link ActionTree} stands. Equal strands go on alike. */
sealed interface Continuation {
    record Done(Object value) implements Continuation {}

    /** Before a step; or at a {@link Tree.Call}, if it loops for ever without one. */
    record Waiting(Point point) implements Continuation {}

    /** Inside a {@code par}. A frame has one for each list of threads, so comparing two goes into no nested {@code par}. */
    final class Joining implements Continuation {
        final List<Continuation> threads;
        private final Frame after;

        private Joining(List<Continuation> threads, Frame after) {
            this.threads = threads;
            this.after = after;
        }

        /** With one thread changed. It goes on after the {@code par} if all are then done. */
        Continuation with(int place, Continuation changed) {
            List<Continuation> next = new ArrayList<>(threads);
            next.set(place, changed);
            return Frame.areDone(next) ? after.run(Frame.results(next)) : after.joining(next);
        }
    }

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
        private final IdentityHashMap<Tree, List<Continuation>> started = new IdentityHashMap<>(2);

        private final Map<List<Continuation>, Joining> joinings = new HashMap<>(2);

        /** A {@code par} under a frame, and those of its threads that have come to their first step. */
        private record Starting(Tree.Par par, Frame frame, Set<Point> calls, Frame fresh, List<Continuation> threads) {}

        /** That of a new thread. */
        Frame() {
            this(null, null);
        }

        private Frame(Tree.@Nullable Bind bind, @Nullable Frame outer) {
            this.bind = bind;
            this.outer = outer;
        }

        /** Runs the tree up to its next step, and each thread that it starts up to its first. */
        Continuation run(Tree start) {
            Deque<Starting> open = new ArrayDeque<>();
            Continuation strand = run(start, new HashSet<>(), open);
            while (!open.isEmpty()) {
                Starting top = open.element();
                if (strand != null) {
                    top.threads.add(strand);
                }
                if (top.threads.size() < top.par.threads().size()) {
                    strand = top.fresh.run(top.par.threads().get(top.threads.size()), new HashSet<>(), open);
                } else {
                    top.frame.started.put(open.pop().par, top.threads);
                    strand = top.frame.run(top.par, top.calls, open);
                }
            }
            return requireNonNull(strand);
        }

        /** Null at a {@code par} whose threads have yet to start, which it leaves on top of {@code open}. */
        private @Nullable Continuation run(Tree start, Set<Point> calls, Deque<Starting> open) {
            Budget budget = QuestionBudget.current();
            Tree tree = start;
            Frame frame = this;
            while (true) {
                budget.check();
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
                    List<Continuation> threads = frame.started.get(par);
                    if (threads == null) {
                        open.push(new Starting(par, frame, calls, new Frame(), new ArrayList<>()));
                        return null;
                    } else if (!areDone(threads)) {
                        return frame.joining(threads);
                    }
                    tree = results(threads);
                } else {
                    return new Waiting(frame.point(tree));
                }
            }
        }

        private Joining joining(List<Continuation> threads) {
            return joinings.computeIfAbsent(threads, key -> new Joining(key, this));
        }

        private Point point(Tree tree) {
            return points.computeIfAbsent(tree, key -> new Point(tree, this));
        }

        private static boolean areDone(List<Continuation> threads) {
            return threads.stream().allMatch(Done.class::isInstance);
        }

        private static Tree results(List<Continuation> threads) {
            return new Tree.Ret(
                    threads.stream().map(thread -> ((Done) thread).value()).toList());
        }
    }
}
