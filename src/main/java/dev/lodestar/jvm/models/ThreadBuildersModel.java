package dev.lodestar.jvm.models;

import org.jspecify.annotations.Nullable;

/** A virtual thread is a daemon like any other. */
final class ThreadBuildersModel {
    private ThreadBuildersModel() {}

    static ThreadModel newVirtualThread(Object scheduler, @Nullable String name, int characteristics, Runnable task) {
        ThreadModel thread = new ThreadModel(
                Vm.currentThread().getThreadGroup(), name == null ? "" : name, characteristics, task, 0);
        thread.daemon(true);
        return thread;
    }
}
