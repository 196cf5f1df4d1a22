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

    /** Whether the module opens, or else exports, the package to all. */
    public static boolean shares(String moduleName, String packageName, boolean opens) {
        Module module = BY_PACKAGE.get(packageName);
        return module != null
                && module.getName().equals(moduleName)
                && (module.getDescriptor().opens().stream()
                                .anyMatch(open ->
                                        !open.isQualified() && open.source().equals(packageName))
                        || (!opens
                                && module.getDescriptor().exports().stream()
                                        .anyMatch(export -> !export.isQualified()
                                                && export.source().equals(packageName))));
    }

    public static boolean provide(JvmClass service) {
        return service.isJdk
                && BY_PACKAGE.values().stream()
                        .distinct()
                        .flatMap(module -> module.getDescriptor().provides().stream())
                        .anyMatch(provides -> provides.service().equals(service.javaName()));
    }

    /** How many parents its loader has, with the boot loader: 0 for that, 1 for the platform's and 2 for the system's. */
    public static int loaderDepth(JvmClass type) {
        if (type.component != null || type.isProxy()) {
            return type.component != null ? loaderDepth(type.component) : type.proxyLoader;
        }
        Module module = of(type);
        return module == null
                ? 2
                : module.getClassLoader() == null
                        ? 0
                        : module.getClassLoader().equals(ClassLoader.getPlatformClassLoader()) ? 1 : 2;
    }
}
