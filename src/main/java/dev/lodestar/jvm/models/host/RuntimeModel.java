package dev.lodestar.jvm.models.host;

import dev.lodestar.jvm.models.Vm;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A machine of a fixed size, which never collects garbage and never shuts down. */
final class RuntimeModel {
    private static final long MEMORY = 1L << 30;

    /** What the JDK does for itself with the number only tunes it, unless it is the size of a pool. */
    int availableProcessors() {
        Host.assumeIfCalledThrough("java/util/concurrent/(Executors|ForkJoinPool)", "two-processors");
        return 2;
    }

    @Vm.Replaces({"maxMemory", "totalMemory", "freeMemory"})
    long memory() {
        Vm.assume("fixed-environment");
        return MEMORY;
    }

    void gc() {
        Vm.assume("no-garbage-collection");
    }

    void addShutdownHook(Thread hook) {
        Vm.assume("no-shutdown-hooks");
        synchronized (Hooks.ALL) {
            if (hook.isAlive() || Hooks.ALL.contains(hook)) {
                throw new IllegalArgumentException("the hook runs, or has been added");
            }
            Hooks.ALL.add(hook);
        }
    }

    boolean removeShutdownHook(Thread hook) {
        synchronized (Hooks.ALL) {
            return Hooks.ALL.remove(Objects.requireNonNull(hook));
        }
    }

    private static final class Hooks {
        static final List<Thread> ALL = new ArrayList<>();
    }
}
