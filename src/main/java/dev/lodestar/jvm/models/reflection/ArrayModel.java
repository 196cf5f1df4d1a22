package dev.lodestar.jvm.models.reflection;

import dev.lodestar.jvm.models.Support;
import dev.lodestar.jvm.models.Vm;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The native methods of {@code java.lang.reflect.Array}. */
final class ArrayModel {

    static int getLength(Object array) {
        if (!array.getClass().isArray()) {
            throw new IllegalArgumentException("Argument is not an array");
        }
        return Vm.length(array);
    }

    static @Nullable Object get(Object array, int index) {
        return Support.boxed(array, checked(array, index), array.getClass().getComponentType());
    }

    static void set(Object array, int index, @Nullable Object value) {
        Class<?> type = array.getClass().getComponentType();
        if (type != null && type.isPrimitive() && value == null) {
            throw new IllegalArgumentException();
        }
        Boxes.set(array, checked(array, index), Objects.requireNonNull(type), value);
    }

    @Vm.ForPrimitives("set")
    static void write(Object array, int index, Object value, Class<?> given) {
        set(ofPrimitives(array), index, value);
    }

    @Vm.ForPrimitives("get")
    static Object read(Object array, int index, Class<?> wanted) {
        return Objects.requireNonNull(Boxes.fitted(get(ofPrimitives(array), index), wanted));
    }

    private static Object ofPrimitives(Object array) {
        if (array instanceof Object[]) {
            throw new IllegalArgumentException("the elements are of no primitive type");
        }
        return array;
    }

    static Object multiNewArray(Class<?> element, int[] lengths) {
        Class<?> type = Objects.requireNonNull(element);
        for (int length : lengths) {
            if (length < 0) {
                throw new NegativeArraySizeException(Integer.toString(length));
            }
        }
        if (lengths.length == 0 || element == void.class) {
            throw new IllegalArgumentException("there is no such array");
        }
        for (int depth = 1; depth < lengths.length; depth++) {
            type = type.arrayType();
        }
        Object array = Array.newInstance(type, lengths[0]);
        for (int index = 0; lengths.length > 1 && index < lengths[0]; index++) {
            ((Object[]) array)[index] = multiNewArray(element, Arrays.copyOfRange(lengths, 1, lengths.length));
        }
        return array;
    }

    private static int checked(Object array, int index) {
        if (index >= getLength(array) || index < 0) {
            throw new ArrayIndexOutOfBoundsException();
        }
        return index;
    }
}
