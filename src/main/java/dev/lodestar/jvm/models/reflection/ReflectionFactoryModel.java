package dev.lodestar.jvm.models.reflection;

import dev.lodestar.jvm.models.Vm;
import java.lang.reflect.Executable;

/** A member is made anew for each who asks, so it needs no copy. */
@Vm.Whole
final class ReflectionFactoryModel {
    static ReflectionFactoryModel getReflectionFactory() {
        return Vm.singleton(ReflectionFactoryModel.class);
    }

    @Vm.Replaces({"copyField", "copyMethod", "copyConstructor"})
    Object same(Object member) {
        return member;
    }

    Class<?>[] getExecutableSharedParameterTypes(Executable executable) {
        return executable.getParameterTypes();
    }
}
