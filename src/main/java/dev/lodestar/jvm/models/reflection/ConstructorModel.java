package dev.lodestar.jvm.models.reflection;

import dev.lodestar.jvm.models.Vm;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;

/** A reflected constructor. */
@Vm.Whole
final class ConstructorModel {
    final Member member;

    ConstructorModel(Member member) {
        this.member = member;
    }

    int getModifiers() {
        return member.modifiers();
    }

    void setAccessible(boolean on) {}

    Object newInstance(Object[] arguments) throws InvocationTargetException, InstantiationException {
        if (Modifier.isAbstract(member.owner().getModifiers())) {
            throw new InstantiationException();
        }
        return member.reflect(null, arguments);
    }
}
