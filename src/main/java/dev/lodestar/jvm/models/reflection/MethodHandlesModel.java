package dev.lodestar.jvm.models.reflection;

import dev.lodestar.jvm.models.Vm;
import java.nio.ByteOrder;

/** Only what leads straight to a field or a method. */
@Vm.Whole
final class MethodHandlesModel {
    private MethodHandlesModel() {}

    static LookupModel lookup() {
        return new LookupModel(Vm.callerClass());
    }

    static LookupModel publicLookup() {
        return new LookupModel(Object.class);
    }

    static LookupModel privateLookupIn(Class<?> type, LookupModel caller) {
        return new LookupModel(type);
    }

    static VarHandleModel arrayElementVarHandle(Class<?> array) {
        return VarHandleModel.of(array, array.getComponentType(), 0, false);
    }

    static VarHandleModel byteArrayViewVarHandle(Class<?> view, ByteOrder order) {
        return VarHandleModel.of(
                byte[].class, view.getComponentType(), order.equals(ByteOrder.BIG_ENDIAN) ? 1 : 0, false);
    }
}
