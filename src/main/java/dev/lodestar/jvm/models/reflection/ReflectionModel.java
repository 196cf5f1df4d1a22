package dev.lodestar.jvm.models.reflection;

import dev.lodestar.jvm.models.Vm;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/** The JDK's own checks of access, without the lists of members that it hides. */
@Vm.Whole({"ensureMemberAccess", "verifyModuleAccess", "isSameClassPackage", "isSubclassOf"})
final class ReflectionModel {
    private ReflectionModel() {}

    @Vm.Original("verifyMemberAccess")
    static native boolean verifyMemberAccess(Class<?> caller, Class<?> owner, @Nullable Class<?> target, int modifiers);

    static IllegalAccessException newIllegalAccessException(
            Class<?> caller, Class<?> owner, @Nullable Class<?> target, int modifiers) {
        return new IllegalAccessException(
                caller.getName() + " has no access to this " + Modifier.toString(modifiers) + " member of " + owner);
    }

    static int getClassAccessFlags(Class<?> type) {
        return Metadata.modifiers(type, Metadata.CLASS);
    }

    static boolean areNestMates(Class<?> one, Class<?> other) {
        return one.isNestmateOf(other);
    }

    @Vm.Replaces({"filterFields", "filterMethods"})
    static Object unfiltered(Class<?> type, Object members) {
        return members;
    }

    @Vm.Replaces({"registerFieldsToFilter", "registerMethodsToFilter"})
    static void hideNothing(Class<?> type, Object names) {}
}
