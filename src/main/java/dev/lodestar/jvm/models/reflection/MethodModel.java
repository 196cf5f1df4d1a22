package dev.lodestar.jvm.models.reflection;

import dev.lodestar.jvm.models.Vm;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes and calls a reflected method. The fields are the JDK's. */
@SuppressWarnings("NullAway.Init")
final class MethodModel extends ExecutableModel {
    Class<?> clazz;
    String name;
    Class<?> returnType;
    Class<?>[] parameterTypes;
    Class<?>[] exceptionTypes;
    int modifiers;

    @Nullable
    String signature;

    byte @Nullable [] parameterAnnotations;
    byte @Nullable [] annotationDefault;

    static MethodModel of(Class<?> owner, int member) {
        MethodModel method = Vm.allocate(MethodModel.class);
        method.member = member;
        method.clazz = owner;
        method.name = Metadata.name(owner, member);
        method.returnType = Metadata.type(owner, member);
        method.parameterTypes = Metadata.parameters(owner, member);
        method.exceptionTypes = Metadata.exceptions(owner, member);
        method.modifiers = Metadata.modifiers(owner, member);
        method.signature = Metadata.signature(owner, member);
        method.parameterAnnotations = Metadata.attribute(owner, member, Metadata.PARAMETER_ANNOTATIONS);
        method.annotationDefault = Metadata.attribute(owner, member, "AnnotationDefault");
        return method;
    }

    Object invoke(Object receiver, Object[] arguments) throws InvocationTargetException, IllegalAccessException {
        boolean isStatic = Modifier.isStatic(modifiers);
        checkUse(clazz, isStatic ? null : Objects.requireNonNull(receiver).getClass(), modifiers);
        if (isStatic) {
            Vm.initialise(clazz);
        } else if (!clazz.isInstance(receiver)) {
            throw new IllegalArgumentException("the receiver is no " + clazz.getName());
        }
        return run(receiver, parameterTypes, arguments);
    }
}
