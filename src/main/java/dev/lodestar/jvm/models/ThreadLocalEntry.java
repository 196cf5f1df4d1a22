package dev.lodestar.jvm.models;

import org.jspecify.annotations.Nullable;

/** One of a thread's own values, in a list. */
public final class ThreadLocalEntry {
    final ThreadLocalModel<?> key;

    @Nullable
    Object value;

    @Nullable
    ThreadLocalEntry next;

    ThreadLocalEntry(ThreadLocalModel<?> key, @Nullable Object value, @Nullable ThreadLocalEntry next) {
        this.key = key;
        this.value = value;
        this.next = next;
    }

    static @Nullable ThreadLocalEntry inherited(@Nullable ThreadLocalEntry parents) {
        ThreadLocalEntry first = null;
        for (ThreadLocalEntry entry = parents; entry != null; entry = entry.next) {
            Object key = entry.key;
            if (key instanceof InheritableThreadLocal) {
                first = new ThreadLocalEntry(entry.key, entry.key.childValue(entry.value), first);
                Vm.publish(first.key);
                Vm.publish(first.value);
            }
        }
        return first;
    }
}
