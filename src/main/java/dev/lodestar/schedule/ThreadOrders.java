package dev.lodestar.schedule;

import static java.util.Objects.requireNonNullElse;

import dev.lodestar.explore.ThreadName;
import dev.lodestar.machine.ConcreteRun;
import dev.lodestar.machine.Move;
import dev.lodestar.machine.RandomRun;
import dev.lodestar.machine.RandomSource;
import dev.lodestar.machine.Task;
import dev.lodestar.query.Combinations;
import dev.lodestar.query.Feature;
import dev.lodestar.query.Setting;
import dev.lodestar.source.SourceError;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** How each kind of scheduler picks the threads of a single run. */
public final class ThreadOrders {
    private ThreadOrders() {}

    /** The first steps go to the given threads. */
    public static RandomRun.Order startingWith(int[] threads, RandomRun.Order rest) {
        return threads.length == 0 ? rest : new Given(threads, rest);
    }

    private static final class Given implements RandomRun.Order {
        private final int[] threads;
        private final RandomRun.Order rest;
        private int step;

        Given(int[] threads, RandomRun.Order rest) {
            this.threads = threads;
            this.rest = rest;
        }

        @Override
        public int next(ConcreteRun run, int blocked, RandomSource random) {
            if (step == threads.length) {
                return rest.next(run, blocked, random);
            } else if (blocked == 0 && run.candidates().containsKey(threads[step])) {
                return threads[step];
            }
            String why = blocked > 0
                    ? "is blocked"
                    : "cannot run; the candidates are " + run.candidates().keySet();
            throw new SourceError(
                    null, "step " + (step + 1) + " of the order goes to thread " + threads[step] + ", which " + why);
        }

        @Override
        public void stepped(int thread, Move move) {
            step = Math.min(step + 1, threads.length);
            rest.stepped(thread, move);
        }
    }

    static final class Uniform implements RandomRun.Order {
        /** Those that have been tried for this step are swapped to the end. */
        private final IntArrayList names = new IntArrayList();

        @Override
        public int next(ConcreteRun run, int blocked, RandomSource random) {
            if (names.size() != run.candidates().size()) {
                names.clear();
                names.addAll(run.candidates().keySet());
            }
            int last = names.size() - blocked - 1;
            if (last < 0) {
                return NONE;
            }
            int index = random.below(last + 1);
            names.set(index, names.set(last, names.getInt(index)));
            return names.getInt(last);
        }
    }

    static final class RoundRobin implements RandomRun.Order {
        private int last = -1;

        @Override
        public int next(ConcreteRun run, int blocked, RandomSource random) {
            last = requireNonNullElse(
                    run.candidates().higherKey(last), run.candidates().firstKey());
            return blocked < run.candidates().size() ? last : NONE;
        }

        @Override
        public void stepped(int thread, Move move) {
            last = thread;
            if (move.isSpurious()) {
                Combinations.require(Feature.SPURIOUS, Setting.ROUND_ROBIN);
            }
        }
    }

    /** A step that takes no turn comes first. Then come the given turns, and then round-robin by name. */
    static final class Sequence implements RandomRun.Order {
        private final Iterator<ThreadName> turns;

        /** The number that each living thread has in the run. */
        private final NavigableMap<ThreadName, Integer> threads = new TreeMap<>(Map.of(ThreadName.MAIN, 0));

        /** By number, how many children each thread has started. */
        private final IntArrayList children = IntArrayList.of(0);

        private Iterator<ThreadName> free = Collections.emptyIterator();
        private int round;
        private ThreadName tried = ThreadName.MAIN;

        /** The thread that had the last turn after the given ones. */
        private @Nullable ThreadName last;

        Sequence(List<String> turns) {
            this.turns = turns.stream().map(ThreadName::parse).iterator();
        }

        @Override
        public int next(ConcreteRun run, int blocked, RandomSource random) {
            if (blocked == 0) {
                free = threads.keySet().iterator();
                round = 0;
            }
            while (free.hasNext() || turns.hasNext() || round++ < threads.size()) {
                boolean mustBeFree = free.hasNext();
                if (mustBeFree || turns.hasNext()) {
                    tried = mustBeFree ? free.next() : turns.next();
                } else {
                    tried = requireNonNullElse(last == null ? null : threads.higherKey(last), threads.firstKey());
                    last = tried;
                }
                int thread = threads.getOrDefault(tried, NONE);
                Task task = run.candidates().get(thread);
                if (task != null && (!mustBeFree || task.context().atomic() > 0 || !Turns.takesTurn(task))) {
                    Turns.refuseChoice(task);
                    return thread;
                }
            }
            return NONE;
        }

        @Override
        public void stepped(int thread, Move move) {
            if (move.isSpurious()) {
                Combinations.require(Feature.SPURIOUS, Setting.OBLIVIOUS);
            }
            for (int child = 0; child < move.spawned().size(); child++) {
                children.set(thread, children.getInt(thread) + 1);
                threads.put(tried.child(children.getInt(thread)), children.size());
                children.add(0);
            }
            if (move.next() == null) {
                threads.remove(tried);
            }
        }
    }
}
