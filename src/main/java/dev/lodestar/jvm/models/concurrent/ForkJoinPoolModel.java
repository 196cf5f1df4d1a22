package dev.lodestar.jvm.models.concurrent;

import dev.lodestar.jvm.models.Vm;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.TimeUnit;

/** The ways into the common pool, which differ between JDKs; see {@link ForkJoinTaskModel}. Any other pool is the JDK's own code. */
final class ForkJoinPoolModel {
    void externalPush(ForkJoinTask<?> task) {
        if (isCommon()) {
            var unused = ForkJoinTaskModel.start(task);
        } else {
            push(task);
        }
    }

    @Vm.Original("externalPush")
    native void push(ForkJoinTask<?> task);

    ForkJoinTask<?> poolSubmit(boolean signals, ForkJoinTask<?> task) {
        return isCommon() ? ForkJoinTaskModel.start(task) : enqueue(signals, task);
    }

    @Vm.Original("poolSubmit")
    native ForkJoinTask<?> enqueue(boolean signals, ForkJoinTask<?> task);

    boolean isQuiescent() {
        requireOwn();
        return hasNoWork();
    }

    @Vm.Original("isQuiescent")
    native boolean hasNoWork();

    boolean awaitQuiescence(long timeout, TimeUnit unit) {
        requireOwn();
        return awaitNoWork(timeout, unit);
    }

    @Vm.Original("awaitQuiescence")
    native boolean awaitNoWork(long timeout, TimeUnit unit);

    private void requireOwn() {
        if (isCommon()) {
            throw Vm.unsupported("whether the common pool is idle is not modelled");
        }
    }

    private boolean isCommon() {
        return equals(ForkJoinPool.commonPool());
    }
}
