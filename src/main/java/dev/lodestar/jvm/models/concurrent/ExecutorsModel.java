package dev.lodestar.jvm.models.concurrent;

import dev.lodestar.jvm.models.Vm;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;

/** The usual pools are {@link Pool}s, for as long as the program uses them only as an {@code ExecutorService}. */
final class ExecutorsModel {

    static ExecutorService newFixedThreadPool(int size) {
        return newFixedThreadPool(size, Executors.defaultThreadFactory());
    }

    static ExecutorService newFixedThreadPool(int size, ThreadFactory factory) {
        return Vm.allows(Vm.POOL_STATE) || size <= 0 ? Vm.original() : Pool.of(size, factory);
    }

    static ExecutorService newSingleThreadExecutor() {
        return newSingleThreadExecutor(Executors.defaultThreadFactory());
    }

    static ExecutorService newSingleThreadExecutor(ThreadFactory factory) {
        return Executors.unconfigurableExecutorService(newFixedThreadPool(1, factory));
    }

    static ExecutorService newCachedThreadPool() {
        return newCachedThreadPool(Executors.defaultThreadFactory());
    }

    static ExecutorService newCachedThreadPool(ThreadFactory factory) {
        return Vm.allows(Vm.POOL_STATE) ? Vm.original() : Pool.of(Pool.CACHED, factory);
    }
}
