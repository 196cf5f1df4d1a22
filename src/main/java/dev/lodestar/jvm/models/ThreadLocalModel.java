package dev.lodestar.jvm.models;

import org.jspecify.annotations.Nullable;

/** A list in place of the JDK's hash table, whose hashes come from a shared counter. */
class ThreadLocalModel<T> {
    static int nextHashCode() {
        return Vm.allows(Vm.INTERPRETED) ? Vm.original() : 0;
    }

    @Vm.Before("getMap")
    static void needsTable() {
        if (!Vm.allows(Vm.INTERPRETED)) {
            throw Vm.unsupported("this use of a ThreadLocal by the JDK is not modelled; try --interpret");
        }
    }

    static @Nullable Object inherited(@Nullable Object parents) {
        Object table = parents == null ? null : copy(parents);
        Vm.publish(table);
        return table;
    }

    @Vm.Original("createInheritedMap")
    static native Object copy(Object table);

    protected @Nullable Object initialValue() {
        return null;
    }

    @Nullable
    Object childValue(@Nullable Object parents) {
        throw new UnsupportedOperationException();
    }

    @Nullable
    Object get() {
        if (usesTable()) {
            return Vm.original();
        }
        ThreadLocalEntry entry = entry();
        if (entry != null) {
            return entry.value;
        }
        Object initial = initialValue();
        put(initial);
        return initial;
    }

    void set(@Nullable Object value) {
        if (usesTable()) {
            Vm.original();
        } else {
            put(value);
        }
    }

    void remove() {
        if (usesTable()) {
            Vm.original();
            return;
        }
        ThreadLocalEntry own = entry();
        if (own != null && own.equals(first())) {
            Vm.currentThread().threadLocals = own.next;
        }
        for (ThreadLocalEntry entry = first(); own != null && entry != null; entry = entry.next) {
            if (own.equals(entry.next)) {
                entry.next = own.next;
            }
        }
    }

    /** Every use also tells which thread it is on. */
    private static boolean usesTable() {
        Support.tellsThread();
        return Vm.allows(Vm.INTERPRETED);
    }

    private void put(@Nullable Object value) {
        ThreadLocalEntry entry = entry();
        if (entry != null) {
            entry.value = value;
        } else {
            Vm.currentThread().threadLocals = new ThreadLocalEntry(this, value, first());
        }
    }

    @SuppressWarnings("ReferenceEquality") // A subclass may have an equality of its own.
    private @Nullable ThreadLocalEntry entry() {
        ThreadLocalEntry entry = first();
        while (entry != null && entry.key != this) {
            entry = entry.next;
        }
        return entry;
    }

    private static @Nullable ThreadLocalEntry first() {
        return (ThreadLocalEntry) Vm.currentThread().threadLocals;
    }
}
