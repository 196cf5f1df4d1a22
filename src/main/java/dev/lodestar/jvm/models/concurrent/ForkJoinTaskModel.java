package dev.lodestar.jvm.models.concurrent;

import dev.lodestar.jvm.models.Vm;
import java.util.Objects;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.ForkJoinWorkerThread;

/** A task of the common pool runs on a thread of its own. That pool promises no number of threads. */
final class ForkJoinTaskModel {
    ForkJoinTask<?> fork() {
        return Thread.currentThread() instanceof ForkJoinWorkerThread ? push() : start((ForkJoinTask<?>) (Object) this);
    }

    @Vm.Original("fork")
    native ForkJoinTask<?> push();

    static ForkJoinTask<?> start(ForkJoinTask<?> task) {
        String execution = Objects.requireNonNull(Vm.signature(ForkJoinTask.class, "doExec()"));
        Thread worker = new Thread(
                null,
                () -> Vm.invoke(ForkJoinTask.class, execution, task, null),
                "ForkJoinPool.commonPool-worker",
                0,
                false);
        worker.setDaemon(true);
        worker.start();
        return task;
    }
}
