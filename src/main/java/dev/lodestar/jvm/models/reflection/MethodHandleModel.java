package dev.lodestar.jvm.models.reflection;

import dev.lodestar.jvm.models.Vm;
import java.lang.invoke.MethodType;
import java.lang.invoke.WrongMethodTypeException;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A handle straight to a method or a constructor, or one that converts what goes to and comes from another. */
@Vm.Whole
@SuppressWarnings("NullAway.Init")
final class MethodHandleModel {
    /** Of its parameters, and then of its result. */
    private Class<?>[] types;

    private @Nullable MethodHandleModel inner;

    Class<?> owner;
    String key;
    boolean hasReceiver;
    boolean collects;

    static MethodHandleModel of(Class<?>[] types, @Nullable MethodHandleModel inner) {
        MethodHandleModel handle = Vm.allocate(MethodHandleModel.class);
        handle.types = types;
        handle.inner = inner;
        return handle;
    }

    MethodType type() {
        return MethodType.methodType(types[types.length - 1], Arrays.copyOf(types, types.length - 1));
    }

    MethodHandleModel asType(MethodType changed) {
        Class<?>[] wanted = Arrays.copyOf(changed.parameterArray(), changed.parameterCount() + 1);
        wanted[wanted.length - 1] = changed.returnType();
        return as(wanted);
    }

    private MethodHandleModel as(Class<?>[] wanted) {
        if (Arrays.equals(wanted, types)) {
            return this;
        }
        int last = types.length - 1;
        if (collects && (wanted.length != types.length || !types[last - 1].isAssignableFrom(wanted[last - 1]))) {
            throw Vm.unsupported("a handle that collects its arguments is not modelled");
        }
        boolean fits = wanted.length == types.length && Metadata.converts(types[last], wanted[last]);
        for (int index = 0; fits && index < last; index++) {
            fits = Metadata.converts(wanted[index], types[index]);
        }
        if (!fits) {
            throw new WrongMethodTypeException("the handle cannot be converted to this type");
        }
        return of(wanted, this);
    }

    @Nullable
    Object invokeWithArguments(Object @Nullable [] given) {
        Object[] arguments = given == null ? new Object[0] : Arrays.copyOf(given, given.length, Object[].class);
        Class<?>[] wanted = new Class<?>[arguments.length + 1];
        Arrays.fill(wanted, Object.class);
        return call(false, wanted, arguments);
    }

    /** {@code Invokers} calls it for {@code invoke} and {@code invokeExact}, with the types of the call. */
    @Nullable
    Object call(boolean isExact, Class<?>[] wanted, @Nullable Object[] arguments) {
        if (isExact && !Arrays.equals(wanted, types)) {
            throw new WrongMethodTypeException("the handle has another type than the call");
        }
        return as(wanted).run(arguments);
    }

    private @Nullable Object run(@Nullable Object[] arguments) {
        if (inner == null) {
            return hasReceiver
                    ? Vm.invoke(owner, key, arguments[0], Arrays.copyOfRange(arguments, 1, arguments.length))
                    : Vm.invoke(owner, key, null, arguments);
        }
        int last = arguments.length;
        for (int index = 0; index < last; index++) {
            arguments[index] = converted(arguments[index], inner.types[index]);
        }
        Object result = inner.run(arguments);
        return types[last] == void.class
                ? null
                : inner.types[last] == void.class
                        ? Array.get(Array.newInstance(types[last], 1), 0)
                        : converted(result, types[last]);
    }

    private static @Nullable Object converted(@Nullable Object value, Class<?> type) {
        Object result = type.isPrimitive() ? Boxes.widened(Objects.requireNonNull(value), type) : type.cast(value);
        if (result == null && value != null) {
            throw new ClassCastException("a " + value.getClass().getName() + " is no " + type);
        }
        return result;
    }
}
