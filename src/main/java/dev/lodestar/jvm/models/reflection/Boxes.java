package dev.lodestar.jvm.models.reflection;

import dev.lodestar.jvm.models.Vm;
import org.jspecify.annotations.Nullable;

/** Reads and writes a field or an element as reflection does, with a box for a primitive type. */
public final class Boxes {
    private Boxes() {}

    public static @Nullable Object get(Object object, int index, Class<?> type) {
        if (!type.isPrimitive()) {
            return Vm.get(object, index);
        } else if (type == int.class) {
            return Vm.getInt(object, index);
        } else if (type == long.class) {
            return Vm.getLong(object, index);
        } else if (type == boolean.class) {
            return Vm.getInt(object, index) != 0;
        } else if (type == double.class) {
            return Vm.getDouble(object, index);
        } else if (type == float.class) {
            return (float) Vm.getDouble(object, index);
        } else if (type == char.class) {
            return (char) Vm.getInt(object, index);
        } else if (type == short.class) {
            return (short) Vm.getInt(object, index);
        }
        return (byte) Vm.getInt(object, index);
    }

    static void set(Object object, int index, Class<?> type, @Nullable Object value) {
        if (!type.isPrimitive() && (value == null || type.isInstance(value))) {
            Vm.set(object, index, value);
        } else if (type == boolean.class && value instanceof Boolean truth) {
            Vm.setInt(object, index, truth ? 1 : 0);
        } else if (type == char.class && value instanceof Character character) {
            Vm.setInt(object, index, character);
        } else if ((type == int.class && value instanceof Integer)
                || (type == long.class && (value instanceof Long || value instanceof Integer))
                || (type == short.class && value instanceof Short)
                || (type == byte.class && value instanceof Byte)) {
            Vm.setLong(object, index, ((Number) value).longValue());
        } else if ((type == double.class && value instanceof Double)
                || (type == float.class && value instanceof Float)) {
            Vm.setDouble(object, index, ((Number) value).doubleValue());
        } else {
            throw Vm.unsupported("a reflective write that converts its value is not modelled");
        }
    }
}
