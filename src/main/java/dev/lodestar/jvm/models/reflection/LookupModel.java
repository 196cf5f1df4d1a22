package dev.lodestar.jvm.models.reflection;

import dev.lodestar.jvm.classes.JvmClass;
import dev.lodestar.jvm.models.Vm;
import java.lang.invoke.MethodType;
import java.lang.reflect.Modifier;

/** Finds fields and methods. Access is never denied. */
@Vm.Whole
final class LookupModel {
    private final Class<?> home;

    LookupModel(Class<?> home) {
        this.home = home;
    }

    Class<?> lookupClass() {
        return home;
    }

    LookupModel in(Class<?> type) {
        return new LookupModel(type);
    }

    Class<?> ensureInitialized(Class<?> type) {
        Vm.initialise(type);
        return type;
    }

    VarHandleModel findVarHandle(Class<?> type, String name, Class<?> fieldType) throws NoSuchFieldException {
        Class<?> owner = Vm.fieldOwner(type, name);
        if (owner == null || Vm.fieldType(owner, name) != fieldType) {
            throw new NoSuchFieldException(name);
        }
        return VarHandleModel.of(
                owner,
                fieldType,
                JvmClass.FIRST_SLOT + Vm.fieldIndex(owner, name),
                Modifier.isStatic(Vm.fieldModifiers(owner, name)));
    }

    VarHandleModel findStaticVarHandle(Class<?> type, String name, Class<?> fieldType) throws NoSuchFieldException {
        return findVarHandle(type, name, fieldType);
    }

    VarHandleModel unreflectVarHandle(FieldModel field) throws NoSuchFieldException {
        return findVarHandle(field.getDeclaringClass(), field.getName(), field.getType());
    }

    Class<?> findClass(String name) throws ClassNotFoundException {
        return ClassModel.forName(name, false, null);
    }

    MethodHandleModel findStatic(Class<?> type, String name, MethodType shape) throws NoSuchMethodException {
        return MethodHandleModel.of(Member.inherited(type, name, shape.parameterArray()), shape);
    }

    MethodHandleModel findVirtual(Class<?> type, String name, MethodType shape) throws NoSuchMethodException {
        return findStatic(type, name, shape).asType(shape.insertParameterTypes(0, type));
    }

    MethodHandleModel findConstructor(Class<?> type, MethodType shape) throws NoSuchMethodException {
        return MethodHandleModel.of(
                Member.declared(type, "<init>", shape.parameterArray()), shape.changeReturnType(type));
    }

    MethodHandleModel unreflect(MethodModel method) {
        return MethodHandleModel.of(method.member, null);
    }

    MethodHandleModel unreflectConstructor(ConstructorModel constructor) {
        return MethodHandleModel.of(constructor.member, null);
    }
}
