package dev.lodestar.jvm.models.concurrent;

import dev.lodestar.jvm.models.Vm;
import java.util.concurrent.ForkJoinTask;

/** The ways from a task into the {@link CommonPool}. */
final class ForkJoinTaskModel {
    ForkJoinTask<?> fork() {
        if (!CommonPool.isCurrent()) {
            return push();
        }
        CommonPool.submit(self());
        return self();
    }

    @Vm.Original("fork")
    native ForkJoinTask<?> push();

    @Vm.Before("awaitDone")
    private void help() {
        CommonPool.help(self());
    }

    public boolean tryUnfork() {
        return CommonPool.isCurrent() ? CommonPool.unfork(self()) : unpush();
    }

    @Vm.Original("tryUnfork")
    native boolean unpush();

    static void helpQuiesce() {
        if (CommonPool.isCurrent()) {
            CommonPool.quiesce(false, false);
        } else {
            helpOwnPool();
        }
    }

    @Vm.Original("helpQuiesce")
    static native void helpOwnPool();

    @Vm.Before("inForkJoinPool|getPool")
    static void tellsThread() {
        if (CommonPool.isWorker(Vm.currentThread())) {
            Vm.use(Vm.WORKERS);
        }
    }

    @Vm.Before("get(Surplus)?QueuedTaskCount|(peek|poll)NextLocalTask|pollTask|pollSubmission")
    static void readsQueue() {
        if (CommonPool.isCurrent()) {
            throw Vm.unsupported("the queues of the common pool are not modelled");
        }
    }

    private ForkJoinTask<?> self() {
        return (ForkJoinTask<?>) (Object) this;
    }
}
