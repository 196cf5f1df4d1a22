package dev.lodestar.explore;

import dev.lodestar.Limit;
import dev.lodestar.explore.store.Interner;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.HelperThreads;
import dev.lodestar.mdp.LimitReached;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Breadth-first search on several threads, without a barrier between levels. Any worker expands a batch; one at a time
 * merges those that are done, in order, and hands out more.
 */
final class BreadthFirstSearch {
    private static final int BATCH = 1024;
    private static final int SMALL_BATCH = 32;

    /** Of one state. A search with more of them is as much work as one with more states. */
    private static final int USUAL_TRANSITIONS = 4;

    /** How many threads may work, and from how many states on. */
    record Workers(int jobs, int soloStates) {
        /** In a small search, the JVM's compilers make better use of the other cores than helpers would. */
        static Workers of(int jobs) {
            return new Workers(jobs, 50_000);
        }
    }

    private final ModelBuilder store;
    private final Interner interner;
    private final Supplier<Expander> newExpander;
    private final Workers workers;
    private final boolean stopsAtFault;
    private final Budget budget;

    // Guarded by this.
    private final List<Expander> expanders = new ArrayList<>();
    private final Deque<Batch> unmerged = new ArrayDeque<>();
    private final Deque<Batch> ready = new ArrayDeque<>();
    private final Set<Batch> expanded = new HashSet<>();
    private boolean isMerging;
    private boolean isOver;
    private @Nullable Throwable failure;

    // Used only while merging.
    private final Deque<Batch> idle = new ArrayDeque<>();
    private final List<Thread> helpers = new ArrayList<>();

    BreadthFirstSearch(
            ModelBuilder store,
            Interner interner,
            Supplier<Expander> newExpander,
            Workers workers,
            boolean stopsAtFault,
            Budget budget) {
        this.store = store;
        this.interner = interner;
        this.newExpander = newExpander;
        this.workers = workers;
        this.stopsAtFault = stopsAtFault;
        this.budget = budget;
    }

    /** Fills the store, and adds up how often each reduction applied, even at a limit. No helper outlives the call. */
    void run(long[] savings) {
        handOut();
        work();
        joinHelpers();
        for (int worker = 0; worker < expanders.size(); worker++) { // The heap may be full, so this allocates nothing.
            for (int index = 0; index < savings.length; index++) {
                savings[index] += expanders.get(worker).savings[index];
            }
        }
        if (failure != null) {
            throw HelperThreads.rethrown(failure);
        }
    }

    private void work() {
        try {
            Expander expander = newExpander.get();
            synchronized (this) {
                expanders.add(expander);
            }
            for (Batch batch = claim(); batch != null; batch = claim()) {
                batch.expand(expander, interner, budget);
                for (Batch next = release(batch); next != null; next = nextToMerge()) {
                    merge(next);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            stop(new LimitReached(Limit.Kind.INTERRUPTED, "interrupted"));
        } catch (RuntimeException | Error e) {
            stop(e);
        }
    }

    private synchronized @Nullable Batch claim() throws InterruptedException {
        while (!isOver && ready.isEmpty()) {
            wait();
        }
        return isOver ? null : ready.remove();
    }

    /** Notes that the batch is expanded, and makes the caller the merger if there is work for one and none yet. */
    private synchronized @Nullable Batch release(Batch batch) {
        expanded.add(batch);
        return isMerging ? null : nextToMerge();
    }

    private synchronized @Nullable Batch nextToMerge() {
        isMerging = !isOver && expanded.remove(unmerged.peek());
        if (unmerged.isEmpty()) {
            stop(null);
        }
        return isMerging ? unmerged.remove() : null;
    }

    private void merge(Batch batch) {
        store.merge(batch, budget);
        boolean hasEnough = stopsAtFault && store.fault >= 0;
        if (hasEnough || batch.failure != null) {
            stop(hasEnough ? null : batch.failure);
            return;
        }
        idle.push(batch);
        handOut();
    }

    private void handOut() {
        int workers = helpers.size() + 1;
        for (int open = openBatches(); open < 3 * workers && store.waiting() > 0; open++) {
            if (open >= workers && store.waiting() < BATCH) {
                break;
            }
            Batch batch = idle.isEmpty() ? new Batch() : idle.pop();
            int share = Math.max(SMALL_BATCH, store.waiting() / workers);
            store.handOut(batch, Math.min(store.waiting(), Math.min(BATCH, share)));
            publish(batch);
        }
    }

    private synchronized int openBatches() {
        return unmerged.size();
    }

    private synchronized void publish(Batch batch) {
        unmerged.add(batch);
        ready.add(batch);
        if (unmerged.size() > 1) { // The merger takes a lone batch itself.
            notifyAll();
        }
        if (!isOver
                && helpers.size() + 1 < workers.jobs()
                && Math.max(store.size(), store.transitions() / USUAL_TRANSITIONS) > workers.soloStates()
                && store.waiting() > SMALL_BATCH) {
            Thread helper = new Thread(this::work, "lodestar-search");
            helper.setDaemon(true);
            helpers.add(helper);
            helper.start();
        }
    }

    private synchronized void stop(@Nullable Throwable cause) {
        if (!isOver) {
            isOver = true;
            failure = cause;
            notifyAll();
        }
    }

    private void joinHelpers() {
        helpers.forEach(Thread::interrupt);
        helpers.forEach(HelperThreads::await);
    }
}
