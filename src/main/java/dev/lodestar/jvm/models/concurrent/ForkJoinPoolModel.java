package dev.lodestar.jvm.models.concurrent;

import dev.lodestar.jvm.models.Vm;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The ways into the {@link CommonPool}, which differ between JDKs. Any other pool is the JDK's own code. */
final class ForkJoinPoolModel {
    void externalPush(ForkJoinTask<?> task) {
        if (isCommon()) {
            CommonPool.submit(task);
        } else {
            Vm.original();
        }
    }

    ForkJoinTask<?> poolSubmit(boolean signals, ForkJoinTask<?> task) {
        if (!isCommon()) {
            return Vm.original();
        }
        CommonPool.submit(task);
        return task;
    }

    /** A thread has no queue of the JDK's kind in the common pool. */
    @Nullable
    Object externalQueue() {
        return isCommon() ? null : Vm.original();
    }

    static @Nullable Object externalQueue(ForkJoinPool pool) {
        return ForkJoinPool.commonPool().equals(pool) ? null : Vm.original();
    }

    boolean isQuiescent() {
        return isCommon() ? CommonPool.isQuiescent() : Vm.original();
    }

    boolean awaitQuiescence(long timeout, TimeUnit unit) {
        Objects.requireNonNull(unit);
        return isCommon() ? CommonPool.quiesce(true, false) : Vm.original();
    }

    /** The common pool never ends, so this only waits until it is idle. */
    boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
        if (!isCommon()) {
            return Vm.original();
        }
        if (!CommonPool.quiesce(true, true) && unit.toNanos(timeout) > 0 && Thread.interrupted()) {
            throw new InterruptedException();
        }
        return false;
    }

    static void helpAsyncBlocker(Executor executor, ForkJoinPool.ManagedBlocker blocker) {
        if (ForkJoinPool.commonPool().equals(executor)) {
            CommonPool.helpFutures(blocker);
        } else {
            Vm.original();
        }
    }

    /** No thread has to take the place of one that blocks. */
    void compensatedBlock(ForkJoinPool.ManagedBlocker blocker) {
        if (isCommon()) {
            block(blocker);
        } else {
            Vm.original();
        }
    }

    @Vm.Original("unmanagedBlock")
    static native void block(ForkJoinPool.ManagedBlocker blocker);

    @Vm.Before(
            "get(PoolSize|\\w+Count)|hasQueuedSubmissions|toString|setParallelism|\\w*[sS]ubmissionQueue|createWorker")
    private void readsQueues() {
        if (isCommon()) {
            throw Vm.unsupported("the threads and queues of the common pool are not modelled");
        }
    }

    public int getParallelism() {
        if (isCommon() && Vm.isCalledByProgram()) {
            Vm.assume("two-processors");
        }
        return Vm.original();
    }

    static int getCommonPoolParallelism() {
        return ForkJoinPool.commonPool().getParallelism();
    }

    private boolean isCommon() {
        return equals(ForkJoinPool.commonPool());
    }
}
