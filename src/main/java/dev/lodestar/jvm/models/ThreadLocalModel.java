package dev.lodestar.jvm.models;

import org.jspecify.annotations.Nullable;

/** Without the JDK's hash table, whose hashes come from a shared counter. */
@Vm.Whole("withInitial")
class ThreadLocalModel<T> {
    protected @Nullable Object initialValue() {
        return null;
    }

    @Nullable
    Object childValue(@Nullable Object parents) {
        throw new UnsupportedOperationException();
    }

    @Nullable
    Object get() {
        ThreadLocalEntry entry = entry();
        if (entry != null) {
            return entry.value;
        }
        Object initial = initialValue();
        put(initial);
        return initial;
    }

    void set(@Nullable Object value) {
        put(value);
    }

    void remove() {
        ThreadModel thread = Vm.currentThread();
        ThreadLocalEntry own = entry();
        if (own != null && own.equals(thread.threadLocals)) {
            thread.threadLocals = own.next;
        }
        for (ThreadLocalEntry entry = thread.threadLocals; own != null && entry != null; entry = entry.next) {
            if (own.equals(entry.next)) {
                entry.next = own.next;
            }
        }
    }

    private void put(@Nullable Object value) {
        ThreadLocalEntry entry = entry();
        if (entry != null) {
            entry.value = value;
        } else {
            ThreadModel thread = Vm.currentThread();
            thread.threadLocals = new ThreadLocalEntry(this, value, thread.threadLocals);
        }
    }

    @SuppressWarnings("ReferenceEquality") // A subclass may have an equality of its own.
    private @Nullable ThreadLocalEntry entry() {
        ThreadLocalEntry entry = Vm.currentThread().threadLocals;
        while (entry != null && entry.key != this) {
            entry = entry.next;
        }
        return entry;
    }
}
