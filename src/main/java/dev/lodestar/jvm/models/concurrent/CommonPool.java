package dev.lodestar.jvm.models.concurrent;

import static dev.lodestar.jvm.models.Support.isWorker;

import dev.lodestar.jvm.models.Support;
import dev.lodestar.jvm.models.ThreadModel;
import dev.lodestar.jvm.models.Vm;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountedCompleter;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The common pool of a machine that has a thread for every task. The JDK's own has no finite model, since its workers count
 * their scans. Each task starts a worker. For as long as the program cannot tell which thread runs a task, that is the one.
 * Otherwise tasks wait in a list, for any worker or for a thread that joins them.
 */
final class CommonPool {
    private record Pending(ForkJoinTask<?> task, Thread owner) {}

    private static final class Worker extends ForkJoinWorkerThread implements Support.CommonWorker {
        private final ForkJoinTask<?> own;

        /** Never run: the JDK's constructor would register it. */
        @SuppressWarnings("UnusedMethod")
        Worker(ForkJoinTask<?> own) {
            super(ForkJoinPool.commonPool());
            this.own = own;
        }

        @Override
        public void run() {
            Vm.seedThread(); // As the JDK does when it registers a worker.
            if (!Vm.allows(Vm.WORKERS)) {
                execute(own);
                return;
            }
            for (ForkJoinTask<?> task = next(); task != null; task = next()) {
                execute(task);
            }
        }
    }

    /** The oldest first. */
    private static final List<Pending> PENDING = new ArrayList<>();

    /** The workers that have not ended, and do not wait for the pool to be idle. */
    private static int active;

    private CommonPool() {}

    /** Whether the tasks that this thread forks go to the common pool. */
    static boolean isCurrent() {
        return !(current() instanceof ForkJoinWorkerThread) || isWorker(Vm.currentThread());
    }

    static void submit(ForkJoinTask<?> task) {
        Vm.assume("large-common-pool");
        Worker worker = Vm.allocate(Worker.class);
        ((ThreadModel) (Object) worker).becomeWorker();
        Vm.set(worker, Vm.fieldIndex(ForkJoinWorkerThread.class, "pool"), ForkJoinPool.commonPool());
        if (Vm.allows(Vm.WORKERS)) {
            add(Objects.requireNonNull(task));
        } else {
            Vm.set(worker, Vm.fieldIndex(Worker.class, "own"), Objects.requireNonNull(task));
        }
        worker.start();
    }

    @Vm.Atomic
    private static void add(ForkJoinTask<?> task) {
        PENDING.add(new Pending(task, current()));
        active++;
    }

    private static void execute(ForkJoinTask<?> task) {
        Vm.invoke(ForkJoinTask.class, Objects.requireNonNull(Vm.signature(ForkJoinTask.class, "doExec()")), task, null);
    }

    /** For a worker, which ends if there is none. */
    @Vm.Atomic
    private static @Nullable ForkJoinTask<?> next() {
        ForkJoinTask<?> task = take(any -> true, false);
        active -= task == null ? 1 : 0;
        return task;
    }

    /** Of those that fit, the thread's own newest; or else the oldest of another thread, which the scheduler picks. */
    @Vm.Atomic
    private static @Nullable ForkJoinTask<?> take(Predicate<Pending> fits, boolean isOptional) {
        List<Thread> owners = new ArrayList<>();
        List<Integer> options = new ArrayList<>();
        int own = -1;
        for (int index = 0; index < PENDING.size(); index++) {
            Pending each = PENDING.get(index);
            if (each.owner.equals(current())) {
                own = fits.test(each) ? index : own;
            } else if (!owners.contains(each.owner)) {
                owners.add(each.owner);
                if (fits.test(each)) {
                    options.add(index);
                }
            }
        }
        if (own >= 0 || options.isEmpty()) {
            return own < 0 ? null : PENDING.remove(own).task;
        }
        int count = options.size() + (isOptional ? 1 : 0);
        int chosen = count == 1 ? 0 : Vm.choose(count);
        return chosen == options.size() ? null : PENDING.remove((int) options.get(chosen)).task;
    }

    /**
     * Before a thread waits for a task. It runs that task if it has forked it, and those that complete it. A worker may also
     * run what other workers have forked.
     */
    static void help(ForkJoinTask<?> joined) {
        if (!isCurrent()) {
            return;
        }
        // A task that runs here has this thread's locks and its interrupt.
        if (Vm.holdsAnyLock()) {
            Vm.use(Vm.LOCKED_JOIN);
        }
        if (Vm.allows(Vm.END) && current().isInterrupted()) {
            Vm.use(Vm.WORKERS);
        }
        Thread self = current();
        while (Vm.allows(Vm.WORKERS) && !joined.isDone()) {
            ForkJoinTask<?> task = take(
                    each -> each.owner.equals(self)
                            ? completes(each.task, joined)
                            : (isWorker(self) && isWorker(each.owner))
                                    || (joined instanceof CountedCompleter && completes(each.task, joined)),
                    true);
            if (task == null) {
                return;
            }
            execute(task);
        }
    }

    @SuppressWarnings("ReferenceEquality") // A task may have an equality of its own.
    private static boolean completes(ForkJoinTask<?> task, ForkJoinTask<?> goal) {
        ForkJoinTask<?> next = task;
        while (next != goal && next instanceof CountedCompleter<?> completer) {
            next = completer.getCompleter();
        }
        return next == goal;
    }

    /** Before a worker waits for a {@code CompletableFuture}: it runs the stages that it has forked. */
    static void helpFutures(ForkJoinPool.ManagedBlocker blocker) {
        Thread self = current();
        while (Vm.allows(Vm.WORKERS) && isWorker(self) && !blocker.isReleasable()) {
            ForkJoinTask<?> task = take(
                    each -> each.owner.equals(self)
                            && each.task instanceof CompletableFuture.AsynchronousCompletionTask,
                    true);
            if (task == null) {
                return;
            }
            execute(task);
        }
    }

    /** Takes the task back, if it is the last that this thread has forked and no thread has begun it. */
    @Vm.Atomic
    @SuppressWarnings("ReferenceEquality")
    static boolean unfork(ForkJoinTask<?> task) {
        Vm.use(Vm.WORKERS);
        int index = PENDING.size() - 1;
        while (index >= 0 && !PENDING.get(index).owner.equals(current())) {
            index--;
        }
        boolean isLast = index >= 0 && PENDING.get(index).task == task;
        if (isLast) {
            PENDING.remove(index);
        }
        return isLast;
    }

    @Vm.Atomic
    static boolean isQuiescent() {
        Vm.use(Vm.WORKERS);
        return active == 0 && PENDING.isEmpty();
    }

    /** Runs tasks until the pool is idle. False if it has timed out, or has found an interrupt. */
    static boolean quiesce(boolean mayTimeOut, boolean isInterruptible) {
        Vm.use(Vm.WORKERS);
        int own = isWorker(current()) ? 1 : 0;
        while (true) {
            changeActive(-own);
            Object next = awaitTaskOrIdleness(own, mayTimeOut, isInterruptible);
            if (next instanceof Boolean isIdle) {
                return isIdle;
            }
            execute((ForkJoinTask<?>) next);
        }
    }

    @Vm.Atomic
    private static void changeActive(int change) {
        active += change;
    }

    @Vm.Atomic
    private static Object awaitTaskOrIdleness(int own, boolean mayTimeOut, boolean isInterruptible) {
        boolean isIdle = isQuiescent();
        Vm.await(isIdle || !PENDING.isEmpty() || (isInterruptible && current().isInterrupted()), mayTimeOut);
        active += own;
        ForkJoinTask<?> task = take(any -> true, false);
        return task == null ? (Object) isIdle : task;
    }

    private static Thread current() {
        return (Thread) (Object) Vm.currentThread();
    }
}
