package dev.lodestar.jvm.models.concurrent;

import dev.lodestar.jvm.models.Support;
import dev.lodestar.jvm.models.Vm;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;

/** The ways from a task into the {@link CommonPool}. */
final class ForkJoinTaskModel {
    ForkJoinTask<?> fork() {
        if (!CommonPool.isCurrent()) {
            return Vm.original();
        }
        CommonPool.submit(self());
        return self();
    }

    /** That of JDK 17. */
    int awaitDone(ForkJoinPool pool, boolean hasRun, boolean isInterruptible, boolean isTimed, long nanos) {
        if (!isTimed) {
            CommonPool.help(self());
        }
        return Vm.original();
    }

    /** In a later JDK a timed wait helps too, and so can outlast its time. Some tasks are kept for workers. */
    @Vm.Before("awaitDone\\([ZI]J\\)I")
    @SuppressWarnings("UnusedMethod") // The translator calls it.
    private void help() {
        String flag = Vm.signature(ForkJoinTask.class, "noUserHelp()");
        if (flag == null
                || Support.isWorker(Vm.currentThread())
                || Vm.invoke(ForkJoinTask.class, flag, this, null).equals(0)) {
            CommonPool.help(self());
        }
    }

    @Vm.Before("(get|quietlyJoin\\w*)\\(J.*")
    static void mayHelpTooLong() {
        if (CommonPool.isCurrent()) {
            Vm.use(Vm.WORKERS);
        }
    }

    public boolean tryUnfork() {
        return CommonPool.isCurrent() ? CommonPool.unfork(self()) : Vm.original();
    }

    static void helpQuiesce() {
        if (CommonPool.isCurrent()) {
            CommonPool.quiesce(false, false);
        } else {
            Vm.original();
        }
    }

    /** An exception is rethrown as it is on the thread that has thrown it, and as a copy on any other. */
    @Vm.Before("inForkJoinPool|getPool|trySetThrown")
    static void tellsThread() {
        Support.tellsThread();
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
