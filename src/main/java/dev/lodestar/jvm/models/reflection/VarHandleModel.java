package dev.lodestar.jvm.models.reflection;

import dev.lodestar.jvm.models.Vm;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a handle points to. {@code VarHandleAccess} reads its fields. */
@Vm.Whole
final class VarHandleModel {
    /** The class of the objects, or the one that has the static field, or the type of the array. */
    @Nullable
    Class<?> owner;

    @Nullable
    Class<?> type;

    /** For a view of bytes, 1 if the highest comes first. */
    int slot;

    boolean isStatic;
    boolean isFinal;
    boolean isExact;

    static VarHandleModel of(Class<?> owner, Class<?> type, int slot, boolean isStatic) {
        VarHandleModel handle = Vm.allocate(VarHandleModel.class);
        handle.owner = owner;
        handle.type = type;
        handle.slot = slot;
        handle.isStatic = isStatic;
        return handle;
    }

    VarHandleModel withInvokeExactBehavior() {
        return behaving(true);
    }

    VarHandleModel withInvokeBehavior() {
        return behaving(false);
    }

    boolean hasInvokeExactBehavior() {
        return isExact;
    }

    private VarHandleModel behaving(boolean exactly) {
        if (exactly == isExact) {
            return this;
        }
        VarHandleModel handle = of(Objects.requireNonNull(owner), varType(), slot, isStatic);
        handle.isFinal = isFinal;
        handle.isExact = exactly;
        return handle;
    }

    Class<?> varType() {
        return Objects.requireNonNull(type);
    }

    @Vm.Replaces({"fullFence", "acquireFence", "releaseFence", "loadLoadFence", "storeStoreFence"})
    static void fence() {}
}
