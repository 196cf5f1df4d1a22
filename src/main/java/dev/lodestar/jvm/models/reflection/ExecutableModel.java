package dev.lodestar.jvm.models.reflection;

import dev.lodestar.jvm.models.Vm;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Parameter;
import org.jspecify.annotations.Nullable;

/** What methods and constructors have in common. */
class ExecutableModel extends AccessibleObjectModel {
    int member;

    Object declaredAnnotations() {
        return Constants.annotations(self().getDeclaringClass(), member);
    }

    byte @Nullable [] getTypeAnnotationBytes0() {
        return Metadata.attribute(self().getDeclaringClass(), member, Metadata.TYPE_ANNOTATIONS);
    }

    /** The attribute has a count, and then for each parameter the number of its name and its flags. */
    Parameter @Nullable [] getParameters0() {
        Class<?> owner = self().getDeclaringClass();
        byte[] bytes = Metadata.attribute(owner, member, "MethodParameters");
        if (bytes == null) {
            return null;
        }
        Parameter[] all = new Parameter[bytes[0] & 0xFF];
        for (int index = 0; index < all.length; index++) {
            int name = twoBytes(bytes, 1 + 4 * index);
            all[index] = (Parameter) Metadata.call(
                    "java.lang.reflect.Parameter",
                    "<init>(",
                    null,
                    name == 0 ? null : Metadata.text(owner, name),
                    twoBytes(bytes, 3 + 4 * index),
                    this,
                    index);
        }
        return all;
    }

    private static int twoBytes(byte[] bytes, int at) {
        return (bytes[at] & 0xFF) << 8 | (bytes[at + 1] & 0xFF);
    }

    /** Wraps what the member throws. */
    Object run(@Nullable Object receiver, Class<?>[] parameters, @Nullable Object @Nullable [] given)
            throws InvocationTargetException {
        if ((given == null ? 0 : given.length) != parameters.length) {
            throw new IllegalArgumentException("wrong number of arguments");
        }
        Object[] arguments = new Object[parameters.length];
        for (int index = 0; given != null && index < arguments.length; index++) {
            arguments[index] = Boxes.fitted(given[index], parameters[index]);
        }
        Class<?> owner = self().getDeclaringClass();
        try {
            return Vm.invoke(owner, Metadata.key(owner, member), receiver, arguments);
        } catch (Throwable thrown) {
            throw new InvocationTargetException(thrown);
        }
    }

    private Executable self() {
        return (Executable) (Object) this;
    }
}
