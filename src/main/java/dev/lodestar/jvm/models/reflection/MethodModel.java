package dev.lodestar.jvm.models.reflection;

import dev.lodestar.jvm.models.Vm;
import java.lang.reflect.InvocationTargetException;

/** A reflected method. */
@Vm.Whole
final class MethodModel {
    final Member member;

    MethodModel(Member member) {
        this.member = member;
    }

    int getModifiers() {
        return member.modifiers();
    }

    void setAccessible(boolean on) {}

    String getName() {
        return member.signature().substring(0, member.signature().indexOf('('));
    }

    Object invoke(Object receiver, Object[] arguments) throws InvocationTargetException {
        return member.reflect(receiver, arguments);
    }
}
