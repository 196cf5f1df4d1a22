package dev.lodestar.jvm.models.reflection;

import dev.lodestar.jvm.models.Vm;
import org.jspecify.annotations.Nullable;

/** Writes a field or an element as reflection does, with a box for a primitive type. */
final class Boxes {
    private Boxes() {}

    static void set(Object object, int index, Class<?> type, @Nullable Object given) {
        Object value = fitted(given, type);
        if (!type.isPrimitive()) {
            Vm.set(object, index, value);
        } else if (value instanceof Boolean truth) {
            Vm.setInt(object, index, truth ? 1 : 0);
        } else if (value instanceof Character character) {
            Vm.setInt(object, index, character);
        } else if (value instanceof Double || value instanceof Float) {
            Vm.setDouble(object, index, ((Number) value).doubleValue());
        } else if (value instanceof Number number) {
            Vm.setLong(object, index, number.longValue());
        }
    }

    /** The value for a place of the type. */
    static @Nullable Object fitted(@Nullable Object value, Class<?> type) {
        Object result = type.isPrimitive() ? widened(value, type) : value;
        if (type.isPrimitive() ? result == null : value != null && !type.isInstance(value)) {
            throw new IllegalArgumentException("the value is no " + type.getName());
        }
        return result;
    }

    static boolean widens(Class<?> from, Class<?> to) {
        return from.isPrimitive() && to.isPrimitive() && Metadata.converts(from, to);
    }

    /** The box of the primitive type for the same number. Null unless the value is a box of a type that widens to it. */
    static @Nullable Object widened(@Nullable Object value, Class<?> type) {
        if (value == null || value.getClass() == Object.class || !Metadata.converts(value.getClass(), type)) {
            return null;
        } else if (type == boolean.class || type == char.class || type == byte.class) {
            return value;
        }
        Number number = value instanceof Character character ? (Number) (int) character : (Number) value;
        if (type == short.class) {
            return number.shortValue();
        } else if (type == int.class) {
            return number.intValue();
        } else if (type == long.class) {
            return number.longValue();
        } else if (type == float.class) {
            return number.floatValue();
        }
        return number.doubleValue();
    }
}
