package dev.lodestar.jvm.models;

/** How the pools of later JDKs start their threads. */
@Vm.Whole
final class ThreadContainerModel {
    static ThreadContainerModel create(String name) {
        return Vm.singleton(ThreadContainerModel.class);
    }

    void start(Thread thread) {
        thread.start();
    }

    void close() {}
}
