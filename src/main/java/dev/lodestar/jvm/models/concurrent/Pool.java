package dev.lodestar.jvm.models.concurrent;

import dev.lodestar.jvm.models.Vm;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A fixed or a cached pool of threads, by its documented behaviour: each of its operations is one step. The JDK's own takes
 * a million states for two tasks.
 */
final class Pool extends ThreadPoolExecutor {
    /** In place of a size: a task gets an idle thread, or else a new one. */
    static final int CACHED = Integer.MAX_VALUE;

    private int size;
    private ThreadFactory factory;
    private ArrayList<Runnable> tasks;
    private ArrayList<Thread> threads;
    private int workers;
    private int idle;
    private boolean isShutDown;
    private boolean isStopped;

    /** Never run: the JDK's part of the object stays blank. */
    Pool(ThreadFactory factory) {
        super(1, 1, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>());
        this.factory = factory;
        this.tasks = new ArrayList<>();
        this.threads = new ArrayList<>();
    }

    static Pool of(int size, ThreadFactory factory) {
        Pool pool = Vm.allocate(Pool.class);
        pool.size = size;
        pool.factory = Objects.requireNonNull(factory);
        pool.tasks = new ArrayList<>();
        pool.threads = new ArrayList<>();
        return pool;
    }

    @Override
    public void execute(Runnable task) {
        if (needsWorker(Objects.requireNonNull(task))) {
            Thread thread = factory.newThread(new Worker(task));
            if (thread == null) {
                throw Vm.unsupported("a thread factory that gives null is not modelled");
            }
            thread.start();
        }
    }

    /** If not, the task is in the queue. */
    @Vm.Atomic
    private boolean needsWorker(Runnable task) {
        if (isShutDown) {
            throw new RejectedExecutionException("the pool has been shut down");
        }
        if (size == CACHED ? idle <= tasks.size() : workers < size) {
            workers++;
            return true;
        }
        tasks.add(task);
        return false;
    }

    /** Null when the worker is to end. */
    @Vm.Atomic
    private @Nullable Runnable take() {
        Vm.await(isShutDown || !tasks.isEmpty());
        idle -= size == CACHED ? 1 : 0;
        if (!isStopped) {
            Thread.interrupted();
        }
        workers -= tasks.isEmpty() ? 1 : 0;
        return tasks.isEmpty() ? null : tasks.remove(0);
    }

    @Vm.Atomic
    private void becomeIdle() {
        idle++;
    }

    @Vm.Atomic
    private void register(Thread thread) {
        threads.add(thread);
        if (isStopped) {
            thread.interrupt();
        }
    }

    @Override
    public void shutdown() {
        isShutDown = true;
    }

    @Override
    @Vm.Atomic
    public List<Runnable> shutdownNow() {
        Vm.use(Vm.END);
        isShutDown = true;
        isStopped = true;
        for (Thread thread : threads) {
            thread.interrupt();
        }
        // A cached pool has handed its tasks over already.
        List<Runnable> left = size == CACHED ? new ArrayList<>() : new ArrayList<>(tasks);
        tasks.subList(0, left.size()).clear();
        return left;
    }

    @Override
    public boolean isShutdown() {
        return isShutDown;
    }

    @Override
    @Vm.Atomic
    public boolean isTerminated() {
        return isShutDown && workers == 0;
    }

    /** It can always be taken, since it may time out. */
    @Override
    @Vm.Atomic
    public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
        if (!isTerminated() && timeout > 0 && Thread.interrupted()) {
            throw new InterruptedException();
        }
        return isTerminated();
    }

    private final class Worker implements Runnable {
        private final Runnable first;

        Worker(Runnable first) {
            this.first = first;
        }

        @Override
        public void run() {
            Runnable task = first;
            if (Vm.allows(Vm.END)) {
                register(Thread.currentThread());
            }
            for (; task != null; task = take()) {
                task.run();
                if (size == CACHED) {
                    becomeIdle();
                }
            }
        }
    }
}
