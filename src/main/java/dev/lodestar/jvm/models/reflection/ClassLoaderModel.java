package dev.lodestar.jvm.models.reflection;

import dev.lodestar.jvm.models.Vm;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A loader finds classes through its parents. It can define none, and gives no resources. */
@Vm.Whole
class ClassLoaderModel {
    private final @Nullable String name;
    private final @Nullable ClassLoaderModel parent;

    ClassLoaderModel() {
        this(getSystemClassLoader());
    }

    ClassLoaderModel(@Nullable ClassLoaderModel parent) {
        this(null, parent);
    }

    ClassLoaderModel(@Nullable String name, @Nullable ClassLoaderModel parent) {
        if (name != null && name.isEmpty()) {
            throw new IllegalArgumentException("the name is empty");
        }
        this.name = name;
        this.parent = parent;
    }

    static ClassLoaderModel getSystemClassLoader() {
        return BuiltInLoader.SYSTEM;
    }

    static ClassLoaderModel getPlatformClassLoader() {
        return BuiltInLoader.PLATFORM;
    }

    static @Nullable ClassLoaderModel getClassLoader(@Nullable Class<?> type) {
        int depth = type == null ? 0 : Metadata.loaderDepth(type);
        return depth == 0 ? null : depth == 1 ? BuiltInLoader.PLATFORM : BuiltInLoader.SYSTEM;
    }

    @Nullable
    String getName() {
        return name;
    }

    @Nullable
    ClassLoaderModel getParent() {
        return parent;
    }

    Class<?> loadClass(String wanted) throws ClassNotFoundException {
        return loadClass(wanted, false);
    }

    /** No subclass can register as parallel capable, so the lock is its monitor. */
    Class<?> loadClass(String wanted, boolean resolves) throws ClassNotFoundException {
        synchronized (this) {
            try {
                return parent == null ? BuiltInLoader.find(wanted, 0) : parent.loadClass(wanted, false);
            } catch (ClassNotFoundException e) {
                return findClass(wanted);
            }
        }
    }

    Class<?> findClass(String wanted) throws ClassNotFoundException {
        throw new ClassNotFoundException(wanted);
    }

    Object getClassLoadingLock(String wanted) {
        return this;
    }

    void resolveClass(Class<?> type) {
        Objects.requireNonNull(type);
    }
}
