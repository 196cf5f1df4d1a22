package dev.lodestar.jvm.models.reflection;

import org.jspecify.annotations.Nullable;

/** Checks access without a cache. */
class AccessibleObjectModel {
    boolean override;

    boolean verifyAccess(Class<?> caller, Class<?> owner, @Nullable Class<?> target, int modifiers) {
        return ReflectionModel.verifyMemberAccess(caller, owner, target, modifiers);
    }

    /** The target is the class of the object, unless the member is static. */
    void checkUse(Class<?> owner, @Nullable Class<?> target, int modifiers) throws IllegalAccessException {
        if (!override && !verifyAccess(Metadata.caller(), owner, target, modifiers)) {
            throw ReflectionModel.newIllegalAccessException(Metadata.caller(), owner, target, modifiers);
        }
    }
}
