package dev.lodestar.jvm.models.reflection;

import dev.lodestar.jvm.models.Vm;
import java.lang.invoke.MethodType;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A handle straight to a method or a constructor. Every call converts its arguments, as {@code invoke} does. */
@Vm.Whole
final class MethodHandleModel {
    private @Nullable Member member;
    private @Nullable MethodType type;

    static MethodHandleModel of(@Nullable Member member, @Nullable MethodType type) {
        MethodHandleModel handle = Vm.allocate(MethodHandleModel.class);
        handle.member = member;
        handle.type = type;
        return handle;
    }

    MethodType type() {
        if (type == null) {
            throw Vm.unsupported("the type of a handle that was made by unreflect is not modelled");
        }
        return type;
    }

    MethodHandleModel asType(MethodType changed) {
        return of(member, changed);
    }

    Object invokeWithArguments(Object[] arguments) {
        Member target = Objects.requireNonNull(member);
        int first = Modifier.isStatic(target.modifiers()) || target.signature().startsWith("<") ? 0 : 1;
        if (arguments.length != first + target.parameters()) {
            throw Vm.unsupported("a handle that collects its arguments is not modelled");
        }
        return Vm.invoke(
                target.owner(),
                target.signature(),
                first == 0 ? null : arguments[0],
                Arrays.copyOfRange(arguments, first, arguments.length));
    }
}
