package dev.lodestar.jvm.models.reflection;

import dev.lodestar.jvm.models.Vm;
import org.jspecify.annotations.Nullable;

/** A module of the JDK, or the one without a name that has all other classes. */
@Vm.Whole
final class ModuleModel {
    private final @Nullable String name;

    ModuleModel(@Nullable String name) {
        this.name = name;
    }

    @Nullable
    String getName() {
        return name;
    }

    boolean isNamed() {
        return name != null;
    }

    boolean isExported(String packageName) {
        return name == null || Metadata.shares(name, packageName, false);
    }

    boolean isOpen(String packageName) {
        return name == null || Metadata.shares(name, packageName, true);
    }

    boolean isExported(String packageName, ModuleModel other) {
        return grants(isExported(packageName), other);
    }

    boolean isOpen(String packageName, ModuleModel other) {
        return grants(isOpen(packageName), other);
    }

    /** Whether a JVM grants more than the descriptor does depends on its flags. */
    private static boolean grants(boolean isDeclared, ModuleModel other) {
        if (!isDeclared && !other.isNamed()) {
            Vm.assume("no-access-checks");
        }
        return true;
    }
}
