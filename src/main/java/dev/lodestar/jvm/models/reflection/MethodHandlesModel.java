package dev.lodestar.jvm.models.reflection;

import dev.lodestar.jvm.models.Vm;
import java.nio.ByteOrder;

/** Only what leads straight to a field or a method. */
@Vm.Whole
final class MethodHandlesModel {
    private MethodHandlesModel() {}

    static LookupModel lookup() {
        return new LookupModel(Metadata.caller(), true);
    }

    static LookupModel publicLookup() {
        return new LookupModel(Object.class, false);
    }

    static LookupModel privateLookupIn(Class<?> type, LookupModel caller) throws IllegalAccessException {
        if (type.isPrimitive() || type.isArray()) {
            throw new IllegalArgumentException(type + " has no members");
        } else if (!caller.isFull
                || !type.getModule()
                        .isOpen(type.getPackageName(), caller.lookupClass().getModule())) {
            throw new IllegalAccessException("the caller has no private access");
        }
        return new LookupModel(type, true);
    }

    static VarHandleModel arrayElementVarHandle(Class<?> array) {
        if (!array.isArray()) {
            throw new IllegalArgumentException(array + " is no array");
        }
        return VarHandleModel.of(array, array.getComponentType(), 0, false);
    }

    static VarHandleModel byteArrayViewVarHandle(Class<?> view, ByteOrder order) {
        Class<?> type = arrayElementVarHandle(view).varType();
        if (!type.isPrimitive() || type == byte.class || type == boolean.class) {
            throw new UnsupportedOperationException("there is no view of bytes as " + type);
        }
        return VarHandleModel.of(byte[].class, type, ByteOrder.BIG_ENDIAN.equals(order) ? 1 : 0, false);
    }
}
