package dev.lodestar.machine;

import static java.util.Objects.requireNonNull;

import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Fault;
import dev.lodestar.mdp.Budget;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The fault of a run in which no thread can step, or in which some Java threads wait for each other. */
public final class Deadlock {
    private static final int THREADS_SHOWN = 8;

    private Deadlock() {}

    /** Either all these threads are blocked, or some are in a {@link #cycle}. */
    public static Fault of(SortedMap<Integer, Task> threads, Memory memory) {
        List<Integer> names = List.copyOf(threads.keySet());
        SortedMap<Integer, Task> cycle = new TreeMap<>();
        cycle(List.copyOf(threads.values()), memory)
                .forEach(place -> cycle.put(names.get(place), threads.get(names.get(place))));
        return cycle.isEmpty() || cycle.size() == threads.size()
                ? describe("no thread can step: ", threads)
                : describe("threads wait for each other: ", cycle);
    }

    public static boolean mayCloseCycle(Task task) {
        Narrator narrator = task.effect().mayBlock() ? Narrator.of(task) : null;
        return narrator != null && narrator.mayCloseCycle(task);
    }

    /** The places of some threads that each wait for the next, for a lock or to join it. Empty if there are none. */
    public static IntList cycle(List<Task> threads, Memory memory) {
        for (int first = 0; first < threads.size(); first++) {
            // Only trying a guarded step tells whether it blocks, so that is left until a cycle is in sight.
            if (mayCloseCycle(threads.get(first))
                    && !cycleThrough(
                                    first,
                                    threads,
                                    memory,
                                    task -> task.effect().mayBlock())
                            .isEmpty()) {
                IntList cycle = cycleThrough(first, threads, memory, task -> isBlocked(task, memory));
                if (!cycle.isEmpty()) {
                    return cycle;
                }
            }
        }
        return IntList.of();
    }

    /** Whether it has no step, or none but waking for no reason. */
    public static boolean isBlocked(Task task, Memory memory) {
        return task.effect().mayBlock()
                && new Stepper(Budget.unlimited()).step(task, memory).stream().allMatch(Move::isSpurious);
    }

    private static IntList cycleThrough(int first, List<Task> threads, Memory memory, Predicate<Task> isBlocked) {
        Int2IntMap waiters = new Int2IntOpenHashMap();
        IntArrayList open = IntArrayList.of(first);
        while (!open.isEmpty() && !waiters.containsKey(first)) {
            int waiter = open.popInt();
            Predicate<Task> isAwaited =
                    requireNonNull(Narrator.of(threads.get(waiter))).awaitedBy(threads.get(waiter), memory);
            for (int place = 0; place < threads.size(); place++) {
                Task other = threads.get(place);
                if (!waiters.containsKey(place) && isAwaited.test(other) && isBlocked.test(other)) {
                    waiters.put(place, waiter);
                    open.add(place);
                }
            }
        }
        IntList cycle = new IntArrayList();
        for (int place = first; waiters.containsKey(place); place = waiters.remove(place)) {
            cycle.add(place);
        }
        return cycle;
    }

    /** A thread that waits at the end of a {@code parfor} or a {@code |||} is no cause, and is left out. */
    private static Fault describe(String heading, SortedMap<Integer, Task> threads) {
        List<Action> blocked = threads.entrySet().stream()
                .filter(thread ->
                        thread.getValue().effect() != Effect.JOIN_ALL || Narrator.of(thread.getValue()) != null)
                .map(thread -> new Action(thread.getKey(), thread.getValue(), Compound.UNIT))
                .toList();
        StringJoiner message = new StringJoiner("; ", heading, blocked.size() > THREADS_SHOWN ? "; ..." : "");
        StringBuilder stacks = new StringBuilder();
        for (Action action : blocked.subList(0, Math.min(THREADS_SHOWN, blocked.size()))) {
            String name = Fault.nameOf(action.thread());
            message.add(name + " waits at `" + action.text() + "`"
                    + (action.place().line() > 0 ? " (line " + action.place().line() + ")" : ""));
            Narrator narrator = Narrator.of(action.task());
            String stack = narrator == null ? "" : narrator.stackTrace(action.task());
            stacks.append(stack.isEmpty() ? "" : "\n  " + name + stack);
        }
        return new Fault(
                Fault.Kind.DEADLOCK,
                message.toString() + stacks,
                blocked.stream()
                        .map(Action::place)
                        .filter(place -> place.line() > 0)
                        .findFirst()
                        .orElse(blocked.get(0).place()));
    }
}
