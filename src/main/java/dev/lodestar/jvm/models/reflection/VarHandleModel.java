package dev.lodestar.jvm.models.reflection;

import dev.lodestar.jvm.models.Vm;
import org.jspecify.annotations.Nullable;

/** What a handle points to. {@code VarHandleAccess} reads its fields. */
@Vm.Whole
final class VarHandleModel {
    /** The class that has the field, or the type of the array. */
    @Nullable
    Class<?> owner;

    @Nullable
    Class<?> type;

    /** For a view of bytes, 1 if the highest comes first. */
    int slot;

    boolean isStatic;

    static VarHandleModel of(Class<?> owner, Class<?> type, int slot, boolean isStatic) {
        VarHandleModel handle = Vm.allocate(VarHandleModel.class);
        handle.owner = owner;
        handle.type = type;
        handle.slot = slot;
        handle.isStatic = isStatic;
        return handle;
    }

    VarHandleModel withInvokeExactBehavior() {
        return this;
    }

    static void fullFence() {}

    static void acquireFence() {}

    static void releaseFence() {}

    static void loadLoadFence() {}

    static void storeStoreFence() {}
}
