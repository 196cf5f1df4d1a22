package dev.lodestar.jvm.models;

import org.jspecify.annotations.Nullable;

/** A virtual thread is a daemon like any other. */
final class ThreadBuildersModel {
    static final class Virtual {
        static final ThreadGroup GROUP = new ThreadGroup(ThreadGroupModel.main().getParent(), "VirtualThreads");
    }

    static ThreadModel newVirtualThread(Object scheduler, @Nullable String name, int characteristics, Runnable task) {
        ThreadModel thread = new ThreadModel(Virtual.GROUP, name == null ? "" : name, characteristics, task, 0);
        thread.daemon(true);
        thread.priority(Thread.NORM_PRIORITY);
        thread.isVirtual = true;
        return thread;
    }
}
