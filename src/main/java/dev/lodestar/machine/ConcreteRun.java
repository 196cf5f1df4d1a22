package dev.lodestar.machine;

import static java.util.Objects.requireNonNull;

import dev.lodestar.machine.value.Fault;
import dev.lodestar.machine.value.SizeLimit;
import dev.lodestar.mdp.Costs;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** One run on the plain semantics, changed in place. Threads are named as they start, from 0 for the main one. */
public final class ConcreteRun {
    private final Heap heap = new Heap();
    private final NavigableMap<Integer, Task> threads = new TreeMap<>();
    private int started = 1;
    private Costs cost;

    /** The thread that is inside {@code atomic}, or -1. */
    private int exclusive = -1;

    private boolean hasBegunToWait;

    public ConcreteRun(Executable.Start start, Costs cost) {
        this.heap.contents.addAll(start.cells());
        this.threads.put(0, start.main());
        this.cost = cost;
    }

    public ConcreteRun(ConcreteRun other) {
        heap.contents.addAll(other.heap.contents);
        threads.putAll(other.threads);
        started = other.started;
        cost = other.cost;
        exclusive = other.exclusive;
    }

    /** The threads that the scheduler may try, which may still be blocked. */
    public NavigableMap<Integer, Task> candidates() {
        return exclusive < 0 ? threads : threads.subMap(exclusive, true, exclusive, true);
    }

    public Memory memory() {
        return heap;
    }

    public Costs cost() {
        return cost;
    }

    public void apply(int thread, Move move) {
        Task task = requireNonNull(threads.get(thread));
        Task next = move.next();
        cost = cost.add(Stepper.cost(task));
        heap.commit(move.heap());
        exclusive = next != null && next.context().atomic() > 0 ? thread : -1;
        if (next == null) {
            threads.remove(thread);
        } else {
            threads.put(thread, next);
        }
        for (Task child : move.spawned()) {
            threads.put(started++, child);
        }
        SizeLimit.THREADS.check(threads.size() - 1L, task.span());
        hasBegunToWait = (next != null && next.effect().mayBlock() && Narrator.of(next) != null)
                || move.spawned().stream().anyMatch(Deadlock::mayCloseCycle);
    }

    /** Whether the last step has made some threads wait for each other. */
    public boolean hasClosedCycle() {
        return hasBegunToWait
                && !Deadlock.cycle(List.copyOf(threads.values()), heap).isEmpty();
    }

    public Fault deadlock() {
        return Deadlock.of(candidates(), heap);
    }

    /** Equal for two runs only if they go on alike. */
    public List<Object> snapshot() {
        return List.of(List.copyOf(heap.contents), new TreeMap<>(threads), started);
    }
}
