package dev.lodestar.jvm.models.reflection;

import dev.lodestar.jvm.models.Vm;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/** Makes and calls a reflected constructor. The fields are the JDK's. */
@SuppressWarnings("NullAway.Init")
final class ConstructorModel extends ExecutableModel {
    Class<?> clazz;
    Class<?>[] parameterTypes;
    Class<?>[] exceptionTypes;
    int modifiers;

    @Nullable
    String signature;

    byte @Nullable [] parameterAnnotations;

    static ConstructorModel of(Class<?> owner, int member) {
        ConstructorModel constructor = Vm.allocate(ConstructorModel.class);
        constructor.member = member;
        constructor.clazz = owner;
        constructor.parameterTypes = Metadata.parameters(owner, member);
        constructor.exceptionTypes = Metadata.exceptions(owner, member);
        constructor.modifiers = Metadata.modifiers(owner, member);
        constructor.signature = Metadata.signature(owner, member);
        constructor.parameterAnnotations = Metadata.attribute(owner, member, Metadata.PARAMETER_ANNOTATIONS);
        return constructor;
    }

    Object newInstance(Object @Nullable [] arguments) throws ReflectiveOperationException {
        checkUse(clazz, clazz, modifiers);
        if (clazz != Enum.class && Enum.class.isAssignableFrom(clazz)) {
            throw new IllegalArgumentException("an enum has only its constants");
        } else if (Modifier.isAbstract(clazz.getModifiers())) {
            throw new InstantiationException();
        }
        Vm.initialise(clazz);
        return run(null, parameterTypes, arguments);
    }
}
