package dev.lodestar.schedule;

import dev.lodestar.explore.ThreadName;
import dev.lodestar.explore.store.LocalState;
import dev.lodestar.machine.Action;
import dev.lodestar.machine.Task;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Expect;
import dev.lodestar.mdp.oblivious.Symmetry;
import dev.lodestar.query.Combinations;
import dev.lodestar.query.Feature;
import dev.lodestar.query.Setting;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The turns that one exploration under the oblivious scheduler meets, each kind numbered as an action. All workers share it. */
public final class Turns {
    /** The operation is a hash of what the thread does and gets. Any would give right answers; a telling one gives them sooner. */
    private record Turn(ThreadName thread, int operation) {}

    private final Map<Turn, Integer> actions = new LinkedHashMap<>();

    /** The threads that may differ from the sibling before them. */
    private final Set<ThreadName> distinct = new HashSet<>();

    /** Whether the task's next step waits for a turn, unless it is inside {@code atomic}. */
    static boolean takesTurn(Task task) {
        return switch (task.effect()) {
            case LOAD,
                    STORE,
                    CAS,
                    FAA,
                    SWAP,
                    ACQUIRE,
                    RELEASE,
                    ATOMIC,
                    AWAIT,
                    AWAIT_ATOMIC,
                    GUARDED,
                    ACCESS,
                    FACT,
                    FACT_END,
                    SPIN -> true;
            case EXIT -> task.endsRun();
            case FLIP, UNIFORM, WEIGHTED, CHOOSE, TICK, FORK, PAR, PARFOR, JOIN, JOIN_ALL, FAULT, ANNOTATE, GHOST ->
                false;
        };
    }

    static void refuseChoice(Task task) {
        if (task.effect() == Effect.CHOOSE
                && Expect.list(task.operand(0)).items().size() > 1) {
            Combinations.require(Feature.FREE_CHOICE, Setting.OBLIVIOUS, new Action(0, task, Compound.UNIT).place());
        }
    }

    synchronized int action(ThreadName thread, int operation) {
        return actions.computeIfAbsent(new Turn(thread, operation), turn -> actions.size() + 1);
    }

    /** Notes the threads that one step has started, of which the first has this rank. */
    synchronized void started(ThreadName parent, int rank, LocalState[] children) {
        for (int child = 0; child <= children.length; child++) {
            if (child == 0 || child == children.length || children[child] != children[child - 1]) {
                distinct.add(parent.child(rank + child));
            }
        }
    }

    /** Those that take a turn, in order. A thread's number is its index here. */
    public synchronized List<ThreadName> threads() {
        return actions.keySet().stream().map(Turn::thread).distinct().sorted().toList();
    }

    /** By action, the number of its thread. */
    public synchronized int[] owners() {
        List<ThreadName> threads = threads();
        return IntStream.concat(
                        IntStream.of(-1),
                        actions.keySet().stream().mapToInt(turn -> Collections.binarySearch(threads, turn.thread)))
                .toArray();
    }

    /** Siblings that always start together and alike are twins, until one of them or a descendant has had a turn. */
    public synchronized Symmetry symmetry() {
        List<ThreadName> threads = threads();
        List<List<BitSet>> families =
                threads.stream().map(thread -> twinFamilies(thread, threads)).toList();
        return (thread, moved) -> families.get(thread).stream().anyMatch(family -> !family.intersects(moved));
    }

    /** For the thread and each ancestor that has an earlier twin, the two and their descendants. */
    private List<BitSet> twinFamilies(ThreadName thread, List<ThreadName> threads) {
        List<BitSet> families = new ArrayList<>();
        for (int level = 0; level < thread.ranks().size(); level++) {
            ThreadName own = thread.prefix(level + 1);
            if (!distinct.contains(own)) {
                ThreadName twin = thread.prefix(level).child(thread.ranks().get(level) - 1);
                BitSet family = new BitSet();
                for (int other = 0; other < threads.size(); other++) {
                    family.set(
                            other,
                            threads.get(other).descendsFrom(own)
                                    || threads.get(other).descendsFrom(twin));
                }
                families.add(family);
            }
        }
        return families;
    }
}
