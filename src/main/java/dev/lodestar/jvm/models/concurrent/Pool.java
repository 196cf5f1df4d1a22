package dev.lodestar.jvm.models.concurrent;

import dev.lodestar.jvm.models.ThreadModel;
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
 * A fixed or a cached pool of threads, most of whose operations are one step. The JDK's own takes a million states for two
 * tasks. It takes over where the program can see more: a thread that runs more than its worker, or a task that races with a
 * shutdown.
 */
final class Pool extends ThreadPoolExecutor {
    /** In place of a size: a task gets the thread that has last become idle, or else a new one. */
    static final int CACHED = Integer.MAX_VALUE;

    private int size;
    private ThreadFactory factory;
    private ArrayList<Runnable> tasks;
    private ArrayList<Worker> idle;
    private ArrayList<Thread> threads;
    private int workers;
    private @Nullable Thread shutDownBy;
    private boolean isStopped;

    /** Whether a shutdown is complete, which is some time after it shows. */
    private boolean isClosed;

    /** Never run: the JDK's part of the object stays blank. */
    Pool(ThreadFactory factory) {
        super(1, 1, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>());
        this.factory = factory;
        this.tasks = new ArrayList<>();
        this.idle = new ArrayList<>();
        this.threads = new ArrayList<>();
    }

    static Pool of(int size, ThreadFactory factory) {
        Pool pool = Vm.allocate(Pool.class);
        pool.size = size;
        pool.factory = Objects.requireNonNull(factory);
        pool.tasks = new ArrayList<>();
        pool.idle = new ArrayList<>();
        pool.threads = new ArrayList<>();
        return pool;
    }

    @Override
    public void execute(Runnable task) {
        if (needsWorker(Objects.requireNonNull(task))) {
            Worker worker = new Worker(task);
            boolean isPlain = false;
            try {
                Thread thread = factory.newThread(worker);
                isPlain = thread != null && ((ThreadModel) (Object) thread).onlyRuns(worker);
                if (isPlain) {
                    thread.start();
                }
            } finally {
                if (!isPlain) {
                    Vm.use(Vm.POOL_STATE);
                }
            }
        }
    }

    /** If not, the task is in the queue, or with an idle worker. */
    @Vm.Atomic
    @SuppressWarnings("ReferenceEquality")
    private boolean needsWorker(Runnable task) {
        if (shutDownBy != null) {
            if (shutDownBy != Thread.currentThread()) {
                Vm.use(Vm.POOL_STATE);
            }
            throw new RejectedExecutionException("the pool has been shut down");
        } else if (!idle.isEmpty()) {
            idle.remove(idle.size() - 1).handed = task;
            return false;
        } else if (workers < size) {
            workers++;
            return true;
        }
        tasks.add(task);
        return false;
    }

    @Override
    public void shutdown() {
        refuseTasks(false);
        isClosed = true;
    }

    @Override
    public List<Runnable> shutdownNow() {
        Vm.use(Vm.END);
        for (Thread thread : refuseTasks(true)) {
            thread.interrupt();
        }
        return drain();
    }

    /** Gives the threads of the workers. */
    @Vm.Atomic
    private List<Thread> refuseTasks(boolean stops) {
        if (shutDownBy == null) {
            shutDownBy = Thread.currentThread();
        }
        if (stops) {
            isStopped = true;
        }
        return stops ? new ArrayList<>(threads) : List.of();
    }

    @Vm.Atomic
    private List<Runnable> drain() {
        List<Runnable> left = new ArrayList<>(tasks);
        tasks.clear();
        isClosed = true;
        return left;
    }

    @Override
    public boolean isShutdown() {
        return shutDownBy != null;
    }

    @Override
    @Vm.Atomic
    public boolean isTerminated() {
        return isClosed && workers == 0;
    }

    @Override
    @Vm.Atomic
    public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
        if (unit.toNanos(timeout) > 0 && !isTerminated() && Thread.interrupted()) {
            throw new InterruptedException();
        }
        Vm.await(isTerminated(), true);
        return isTerminated();
    }

    private final class Worker implements Runnable {
        private @Nullable Runnable handed;

        Worker(Runnable first) {
            this.handed = first;
        }

        @Override
        public void run() {
            Runnable task = Vm.allows(Vm.END) ? register() : handed;
            for (; task != null; task = size == CACHED ? awaitHandover() : take(isStopped)) {
                task.run();
            }
        }

        @Vm.Atomic
        private @Nullable Runnable register() {
            threads.add(Thread.currentThread());
            return begin(handed);
        }

        /** A worker that was waiting when the pool stopped can take a task until it is interrupted. */
        @Vm.Atomic
        private @Nullable Runnable take(boolean wasStopped) {
            Vm.await(shutDownBy != null || !tasks.isEmpty(), false);
            boolean ends = tasks.isEmpty() || wasStopped || (isStopped && Thread.interrupted());
            return begin(ends ? null : tasks.remove(0));
        }

        private @Nullable Runnable awaitHandover() {
            becomeIdle();
            return receive();
        }

        @Vm.Atomic
        private void becomeIdle() {
            handed = null;
            idle.add(this);
        }

        /** It gives up after a minute, which only a program that watches threads end can tell. */
        @Vm.Atomic
        private @Nullable Runnable receive() {
            Vm.await(shutDownBy != null || handed != null, Vm.allows(Vm.END));
            idle.remove(this);
            return begin(handed);
        }

        /** A task starts with an interrupt exactly if the pool has stopped. Without a task the worker ends. */
        private @Nullable Runnable begin(@Nullable Runnable task) {
            if (task == null) {
                workers--;
                if (Vm.allows(Vm.END)) {
                    threads.remove(Thread.currentThread());
                }
            } else if (isStopped) {
                Thread.currentThread().interrupt();
            } else {
                Thread.interrupted();
            }
            return task;
        }
    }
}
