package dev.lodestar.jvm.models.reflection;

import dev.lodestar.jvm.models.Vm;
import org.jspecify.annotations.Nullable;

/** The native methods of {@code java.lang.reflect.Array}. */
final class ArrayModel {
    private ArrayModel() {}

    static int getLength(Object array) {
        if (!array.getClass().isArray()) {
            throw new IllegalArgumentException("Argument is not an array");
        }
        return Vm.length(array);
    }

    static @Nullable Object get(Object array, int index) {
        return Boxes.get(array, checked(array, index), array.getClass().getComponentType());
    }

    static void set(Object array, int index, Object value) {
        Boxes.set(array, checked(array, index), array.getClass().getComponentType(), value);
    }

    private static int checked(Object array, int index) {
        if (index < 0 || index >= getLength(array)) {
            throw new ArrayIndexOutOfBoundsException();
        }
        return index;
    }
}
