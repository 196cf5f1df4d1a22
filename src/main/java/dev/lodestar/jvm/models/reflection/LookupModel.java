package dev.lodestar.jvm.models.reflection;

import dev.lodestar.jvm.classes.JvmClass;
import dev.lodestar.jvm.models.Vm;
import java.lang.invoke.MethodType;
import java.lang.reflect.Modifier;
import java.util.Objects;

/** Finds fields and methods, with all the access that its class has or only with that of the public. */
@Vm.Whole
final class LookupModel {
    private static final int VARARGS = 0x80;

    private final Class<?> home;
    final boolean isFull;

    /** Whether it has some of the access of another, by rules that are not modelled. */
    private boolean isDerived;

    LookupModel(Class<?> home, boolean isFull) {
        this.home = home;
        this.isFull = isFull;
    }

    Class<?> lookupClass() {
        return home;
    }

    LookupModel in(Class<?> type) {
        if (type.isPrimitive() || type.isArray()) {
            throw new IllegalArgumentException(type + " has no members");
        }
        LookupModel derived = new LookupModel(type, false);
        derived.isDerived = isFull || isDerived;
        return type == home ? this : derived;
    }

    Class<?> ensureInitialized(Class<?> type) throws IllegalAccessException {
        if (type.isPrimitive() || type.isArray()) {
            throw new IllegalArgumentException(type + " has no initialiser");
        }
        check(type, type, Modifier.PUBLIC);
        Vm.initialise(type);
        return type;
    }

    Class<?> findClass(String name) throws ReflectiveOperationException {
        Class<?> type = ClassModel.forName(name, false, ClassLoaderModel.getClassLoader(home));
        check(type, type, Modifier.PUBLIC);
        return type;
    }

    VarHandleModel findVarHandle(Class<?> type, String name, Class<?> fieldType) throws ReflectiveOperationException {
        return field(type, name, fieldType, false);
    }

    VarHandleModel findStaticVarHandle(Class<?> type, String name, Class<?> fieldType)
            throws ReflectiveOperationException {
        return field(type, name, fieldType, true);
    }

    VarHandleModel unreflectVarHandle(FieldModel field) throws ReflectiveOperationException {
        return field(field.clazz, field.name, field.type, Modifier.isStatic(field.modifiers));
    }

    private VarHandleModel field(Class<?> type, String name, Class<?> fieldType, boolean isStatic)
            throws ReflectiveOperationException {
        Class<?> owner = Vm.fieldOwner(type, name);
        boolean isFound = owner != null && Vm.fieldType(owner, name) == Objects.requireNonNull(fieldType);
        if (Metadata.hasOtherFields(owner == null ? type : owner) && (!isFound || Vm.isCalledByProgram())) {
            throw Vm.unsupported("the field " + type.getName() + "." + name + " is not modelled");
        } else if (owner == null || !isFound) {
            throw missing(new NoSuchFieldException(name), new NoSuchFieldError(name));
        }
        int modifiers = Vm.fieldModifiers(owner, name);
        checkKind(modifiers, isStatic);
        Class<?> receiver = check(type, owner, modifiers);
        if (isStatic && Vm.javaVersion() < 22) {
            Vm.initialise(owner);
        }
        VarHandleModel handle = VarHandleModel.of(
                isStatic ? owner : receiver, fieldType, JvmClass.FIRST_SLOT + Vm.fieldIndex(owner, name), isStatic);
        handle.isFinal = Modifier.isFinal(modifiers);
        return handle;
    }

    MethodHandleModel findStatic(Class<?> type, String name, MethodType shape) throws ReflectiveOperationException {
        return method(type, name, shape, true);
    }

    MethodHandleModel findVirtual(Class<?> type, String name, MethodType shape) throws ReflectiveOperationException {
        return method(type, name, shape, false);
    }

    private MethodHandleModel method(Class<?> type, String name, MethodType shape, boolean isStatic)
            throws ReflectiveOperationException {
        String key = key(name, shape);
        Class<?> owner = name.startsWith("<") ? null : Metadata.resolve(type, key);
        if (type.getPackageName().equals("java.lang.invoke") || type.isArray()) {
            throw Vm.unsupported("a handle to a method of " + type.getTypeName() + " is not modelled");
        } else if (owner == null) {
            throw missing(new NoSuchMethodException(type.getName() + "." + key), new NoSuchMethodError(key));
        }
        int modifiers = Vm.methodModifiers(owner, key);
        checkKind(modifiers, isStatic);
        return direct(owner, key, modifiers, check(type, owner, modifiers), shape.parameterArray(), shape.returnType());
    }

    MethodHandleModel findConstructor(Class<?> type, MethodType shape) throws ReflectiveOperationException {
        String key = key("<init>", shape);
        if (Metadata.resolve(type, key) != type) {
            throw missing(new NoSuchMethodException(type.getName() + "." + key), new NoSuchMethodError(key));
        }
        return unreflectConstructor((ConstructorModel) (Object) type.getDeclaredConstructor(shape.parameterArray()));
    }

    MethodHandleModel unreflect(MethodModel method) throws IllegalAccessException {
        Class<?> owner = method.clazz;
        return direct(
                owner,
                Metadata.key(owner, method.member),
                method.modifiers,
                method.override ? owner : check(owner, owner, method.modifiers),
                method.parameterTypes,
                method.returnType);
    }

    MethodHandleModel unreflectConstructor(ConstructorModel constructor) throws IllegalAccessException {
        Class<?> owner = constructor.clazz;
        if (!constructor.override && check(owner, owner, constructor.modifiers) != owner) {
            throw new IllegalAccessException("the constructor of " + owner.getName() + " is protected");
        } else if (Modifier.isAbstract(owner.getModifiers()) || Enum.class.isAssignableFrom(owner)) {
            throw Vm.unsupported("a handle to a constructor of " + owner.getName() + " is not modelled");
        }
        return direct(
                owner,
                Metadata.key(owner, constructor.member),
                constructor.modifiers | Modifier.STATIC,
                owner,
                constructor.parameterTypes,
                owner);
    }

    private static MethodHandleModel direct(
            Class<?> owner, String key, int modifiers, Class<?> receiver, Class<?>[] parameters, Class<?> result) {
        int first = Modifier.isStatic(modifiers) ? 0 : 1;
        Class<?>[] types = new Class<?>[first + parameters.length + 1];
        types[0] = receiver;
        System.arraycopy(parameters, 0, types, first, parameters.length);
        types[types.length - 1] = result;
        MethodHandleModel handle = MethodHandleModel.of(types, null);
        handle.owner = owner;
        handle.key = key;
        handle.hasReceiver = first == 1;
        handle.collects = (modifiers & VARARGS) != 0;
        return handle;
    }

    private static String key(String name, MethodType shape) {
        StringBuilder key = new StringBuilder(name).append('(');
        for (Class<?> parameter : shape.parameterArray()) {
            key.append(parameter.descriptorString());
        }
        return key.append(')').append(shape.returnType().descriptorString()).toString();
    }

    private static ReflectiveOperationException missing(ReflectiveOperationException exception, Error cause) {
        exception.initCause(cause);
        return exception;
    }

    private static void checkKind(int modifiers, boolean isStatic) throws IllegalAccessException {
        if (Modifier.isStatic(modifiers) != isStatic) {
            throw new IllegalAccessException(isStatic ? "the member is not static" : "the member is static");
        }
    }

    /** Gives the class of the objects on which a member may be used, that was named in one class and found in another. */
    private Class<?> check(Class<?> named, Class<?> owner, int modifiers) throws IllegalAccessException {
        if (isFull && !Vm.isCalledByProgram()) {
            return named;
        }
        boolean isAllowed = isFull
                ? ReflectionModel.verifyMemberAccess(home, named, null, Modifier.PUBLIC)
                        && (Modifier.isPublic(modifiers)
                                || ReflectionModel.verifyMemberAccess(home, owner, null, modifiers))
                : Modifier.isPublic(modifiers & ReflectionModel.getClassAccessFlags(named))
                        && named.getModule().isExported(named.getPackageName());
        if (!isAllowed) {
            if (isDerived) {
                throw Vm.unsupported("what is not public to a lookup that `in` has given is not modelled");
            }
            throw ReflectionModel.newIllegalAccessException(home, owner, null, modifiers);
        }
        boolean isInherited =
                Modifier.isProtected(modifiers) && !home.getPackageName().equals(owner.getPackageName());
        return isInherited && named.isAssignableFrom(home) ? home : named;
    }
}
