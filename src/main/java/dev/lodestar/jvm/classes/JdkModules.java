package dev.lodestar.jvm.classes;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The modules of the JDK on which Lodestar runs, as their descriptors have them, whatever flags it was started with. */
public final class JdkModules {
    private static final Map<String, Module> BY_PACKAGE = new HashMap<>();

    static {
        for (Module module : ModuleLayer.boot().modules()) {
            if (module.getName().matches("(java|jdk)\\..*")) {
                module.getPackages().forEach(name -> BY_PACKAGE.put(name, module));
            }
        }
    }

    private JdkModules() {}

    /** Null for a class of the program. The models are in {@code java.base}. */
    public static @Nullable Module of(JvmClass type) {
        return type.component != null
                ? of(type.component)
                : type.isJdk && !Models.isOurs(type.name)
                        ? BY_PACKAGE.getOrDefault(type.packageName().replace('/', '.'), Object.class.getModule())
                        : null;
    }

    /** How many parents its loader has, with the boot loader: 0 for that, 1 for the platform's and 2 for the system's. */
    public static int loaderDepth(JvmClass type) {
        Module module = of(type);
        return module == null
                ? 2
                : module.getClassLoader() == null
                        ? 0
                        : module.getClassLoader().equals(ClassLoader.getPlatformClassLoader()) ? 1 : 2;
    }
}
