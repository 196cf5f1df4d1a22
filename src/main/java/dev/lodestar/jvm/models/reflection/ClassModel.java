package dev.lodestar.jvm.models.reflection;

import dev.lodestar.jvm.models.Vm;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rest of {@code Class} is in {@code ClassNatives}. */
@Vm.Whole({"toString", "cast", "cannotCastMsg", "asSubclass", "getTypeName"})
final class ClassModel {
    static Class<?> forName(String name) throws ClassNotFoundException {
        return forName(name, true, null);
    }

    static Class<?> forName(String name, boolean initialises, @Nullable ClassLoader loader)
            throws ClassNotFoundException {
        Class<?> type = Vm.findClass(name);
        if (type == null) {
            throw new ClassNotFoundException(name);
        }
        if (initialises) {
            Vm.initialise(type);
        }
        return type;
    }

    @Nullable
    ClassLoaderModel getClassLoader() {
        return ClassLoaderModel.getClassLoader(self());
    }

    @Nullable
    ClassLoaderModel getClassLoader0() {
        return getClassLoader();
    }

    String getPackageName() {
        String name = self().getName();
        return self().isArray()
                ? self().getComponentType().getPackageName()
                : self().isPrimitive() ? "java.lang" : name.substring(0, Math.max(0, name.lastIndexOf('.')));
    }

    Class<?>[] getInterfaces() {
        List<Class<?>> all = new ArrayList<>();
        for (Class<?> next = Vm.interfaceOf(self(), 0); next != null; next = Vm.interfaceOf(self(), all.size())) {
            all.add(next);
        }
        return all.toArray(new Class<?>[0]);
    }

    Object @Nullable [] getEnumConstants() {
        return self().isEnum() ? Vm.enumValues(self()) : null;
    }

    Object @Nullable [] getEnumConstantsShared() {
        return getEnumConstants();
    }

    Map<String, Object> enumConstantDirectory() {
        Map<String, Object> constants = new HashMap<>();
        for (Object constant : Vm.enumValues(self())) {
            constants.put(((Enum<?>) constant).name(), constant);
        }
        return constants;
    }

    FieldModel getDeclaredField(String name) throws NoSuchFieldException {
        if (Vm.fieldOwner(self(), name) != self()) {
            throw new NoSuchFieldException(name);
        }
        return new FieldModel(self(), name);
    }

    FieldModel getField(String name) throws NoSuchFieldException {
        Class<?> owner = Vm.fieldOwner(self(), name);
        if (owner == null || !Modifier.isPublic(Vm.fieldModifiers(owner, name))) {
            throw new NoSuchFieldException(name);
        }
        return new FieldModel(owner, name);
    }

    FieldModel[] getDeclaredFields() {
        List<FieldModel> all = new ArrayList<>();
        for (String name = Vm.fieldName(self(), 0); name != null; name = Vm.fieldName(self(), all.size())) {
            all.add(new FieldModel(self(), name));
        }
        return all.toArray(new FieldModel[0]);
    }

    ConstructorModel getDeclaredConstructor(Class<?>... parameters) throws NoSuchMethodException {
        return new ConstructorModel(Member.declared(self(), "<init>", parameters));
    }

    ConstructorModel getConstructor(Class<?>... parameters) throws NoSuchMethodException {
        return new ConstructorModel(ifPublic(getDeclaredConstructor(parameters).member));
    }

    MethodModel getDeclaredMethod(String name, Class<?>... parameters) throws NoSuchMethodException {
        return new MethodModel(Member.declared(self(), name, parameters));
    }

    MethodModel getMethod(String name, Class<?>... parameters) throws NoSuchMethodException {
        return new MethodModel(ifPublic(Member.inherited(self(), name, parameters)));
    }

    private static Member ifPublic(Member member) throws NoSuchMethodException {
        if (!Modifier.isPublic(member.modifiers())) {
            throw new NoSuchMethodException(member.signature());
        }
        return member;
    }

    Object newInstance() throws InstantiationException {
        if (Modifier.isAbstract(self().getModifiers()) || Vm.signature(self(), "<init>()") == null) {
            throw new InstantiationException(self().getName());
        }
        return Vm.invoke(self(), "<init>()V", null, null);
    }

    private Class<?> self() {
        return (Class<?>) (Object) this;
    }
}
