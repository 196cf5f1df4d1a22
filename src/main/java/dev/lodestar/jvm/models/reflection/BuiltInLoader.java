package dev.lodestar.jvm.models.reflection;

import dev.lodestar.jvm.models.Vm;
import org.jspecify.annotations.Nullable;

/** The platform's loader, or the system's, which has all the classes of the scenario. */
final class BuiltInLoader extends ClassLoaderModel {
    static final BuiltInLoader PLATFORM = new BuiltInLoader("platform", null, 1);
    static final BuiltInLoader SYSTEM = new BuiltInLoader("app", PLATFORM, 2);

    private final int depth;

    private BuiltInLoader(String name, @Nullable BuiltInLoader parent, int depth) {
        super(name, parent);
        this.depth = depth;
    }

    @Override
    Class<?> loadClass(String name, boolean resolves) throws ClassNotFoundException {
        return find(name, depth);
    }

    static int depthOf(@Nullable ClassLoaderModel loader, String purpose) {
        if (loader instanceof BuiltInLoader builtIn) {
            return builtIn.depth;
        } else if (loader != null) {
            throw Vm.unsupported("a loader of the program's own for " + purpose + " is not modelled");
        }
        return 0;
    }

    /** Among the classes of the loaders down to that depth. */
    static Class<?> find(String name, int depth) throws ClassNotFoundException {
        Class<?> type = Vm.findClass(name);
        if (type == null || type.isPrimitive() || type.isHidden() || Metadata.loaderDepth(type) > depth) {
            throw new ClassNotFoundException(name);
        }
        return type;
    }
}
