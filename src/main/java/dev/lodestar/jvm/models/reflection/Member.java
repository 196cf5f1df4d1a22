package dev.lodestar.jvm.models.reflection;

import dev.lodestar.jvm.models.Vm;
import java.lang.reflect.InvocationTargetException;
import org.jspecify.annotations.Nullable;

/** A method or a constructor that reflection has found. Access is never denied. */
record Member(Class<?> owner, String signature, int parameters) {
    static Member declared(Class<?> type, String name, Class<?> @Nullable [] parameters) throws NoSuchMethodException {
        return found(find(type, name, parameters, false), type, name);
    }

    static Member inherited(Class<?> type, String name, Class<?> @Nullable [] parameters) throws NoSuchMethodException {
        return found(find(type, name, parameters, true), type, name);
    }

    private static Member found(@Nullable Member member, Class<?> type, String name) throws NoSuchMethodException {
        if (member == null) {
            throw new NoSuchMethodException(type.getName() + "." + name);
        }
        return member;
    }

    private static @Nullable Member find(
            @Nullable Class<?> type, String name, Class<?> @Nullable [] given, boolean inherits) {
        if (type == null) {
            return null;
        }
        Class<?>[] parameters = given == null ? new Class<?>[0] : given;
        StringBuilder start = new StringBuilder(name).append('(');
        for (Class<?> parameter : parameters) {
            start.append(parameter.descriptorString());
        }
        String signature = Vm.signature(type, start.append(')').toString());
        Member member = signature != null
                ? new Member(type, signature, parameters.length)
                : inherits ? find(type.getSuperclass(), name, parameters, true) : null;
        for (int index = 0; inherits && member == null && Vm.interfaceOf(type, index) != null; index++) {
            member = find(Vm.interfaceOf(type, index), name, parameters, true);
        }
        return member;
    }

    int modifiers() {
        return Vm.methodModifiers(owner, signature);
    }

    /** As reflection does it, with what the method throws wrapped. */
    Object reflect(@Nullable Object receiver, Object @Nullable [] arguments) throws InvocationTargetException {
        if ((arguments == null ? 0 : arguments.length) != parameters) {
            throw new IllegalArgumentException("wrong number of arguments");
        }
        try {
            return Vm.invoke(owner, signature, receiver, arguments);
        } catch (Throwable thrown) {
            throw new InvocationTargetException(thrown);
        }
    }
}
