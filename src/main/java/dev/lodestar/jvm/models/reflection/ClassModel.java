package dev.lodestar.jvm.models.reflection;

import dev.lodestar.jvm.models.Vm;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The JDK's own code, without its caches. What the JVM would tell that code is here and in {@code ClassNatives}. */
@Vm.Whole({
    "toString",
    "toGenericString",
    "addSealingInfo",
    "hasSealedAncestor",
    "typeVarBounds",
    "getTypeName",
    "cast",
    "cannotCastMsg",
    "asSubclass",
    "forPrimitiveName",
    "getField",
    "getFields",
    "getField0",
    "privateGetPublicFields",
    "privateGetDeclaredFields",
    "searchFields",
    "addAll",
    "copyFields",
    "getMethod",
    "getDeclaredMethod",
    "getMethodsRecursive",
    "privateGetPublicMethods",
    "privateGetDeclaredMethods",
    "searchMethods",
    "copyMethods",
    "methodToString",
    "arrayContentsEq",
    "getConstructor",
    "getDeclaredConstructor",
    "getConstructor0",
    "privateGetDeclaredConstructors",
    "copyConstructors",
    "getRecordComponents",
    "getAnnotation",
    "getAnnotations",
    "getAnnotationsByType",
    "getDeclaredAnnotation",
    "getDeclaredAnnotations",
    "getDeclaredAnnotationsByType",
    "getDeclaredAnnotationMap",
    "isAnnotationPresent",
    "createAnnotationData",
    "getAnnotatedSuperclass",
    "getAnnotatedInterfaces",
    "getTypeParameters",
    "getGenericSuperclass",
    "getGenericInterfaces",
    "getFactory",
    "getDeclaringClass",
    "getEnclosingClass",
    "getEnclosingMethod",
    "getEnclosingConstructor",
    "getEnclosingMethodInfo",
    "hasEnclosingMethodInfo",
    "toClass",
    "isMemberClass",
    "isLocalOrAnonymousClass",
    "getNestHost",
    "getNestMembers",
    "isNestmateOf",
    "getDeclaredClasses",
    "getClasses",
    "getPermittedSubclasses",
    "isDirectSubType",
    "isSealed"
})
final class ClassModel {
    /** For {@code ClassValue}, which is interpreted. */
    @Nullable
    Object classValueMap;

    static Class<?> forName(String name) throws ClassNotFoundException {
        return forName(name, true, ClassLoaderModel.getClassLoader(Metadata.caller()));
    }

    static Class<?> forName(String name, boolean initialises, @Nullable ClassLoaderModel loader)
            throws ClassNotFoundException {
        Class<?> type = name.startsWith("[")
                ? element(name.substring(1), name, loader).arrayType()
                : loader == null ? BuiltInLoader.find(name, 0) : loader.loadClass(name);
        if (type == null || !type.getName().equals(name)) {
            throw new ClassNotFoundException(name);
        }
        if (initialises) {
            Vm.initialise(type);
        }
        return type;
    }

    private static Class<?> element(String descriptor, String array, @Nullable ClassLoaderModel loader)
            throws ClassNotFoundException {
        if (descriptor.startsWith("[")) {
            return element(descriptor.substring(1), array, loader).arrayType();
        } else if (descriptor.startsWith("L") && descriptor.endsWith(";")) {
            return forName(descriptor.substring(1, descriptor.length() - 1), false, loader);
        }
        Class<?>[] primitives = {
            boolean.class, byte.class, char.class, short.class, int.class, long.class, float.class, double.class
        };
        for (Class<?> primitive : primitives) {
            if (primitive.descriptorString().equals(descriptor)) {
                return primitive;
            }
        }
        throw new ClassNotFoundException(array);
    }

    @Vm.Replaces({"getClassLoader", "getClassLoader0"})
    @Nullable
    ClassLoaderModel getClassLoader() {
        return ClassLoaderModel.getClassLoader(self());
    }

    Object getModule() {
        return Metadata.constant(
                Object.class, Constants.MODULE.concat(Objects.requireNonNullElse(Metadata.moduleName(self()), "")));
    }

    @Nullable
    Object getPackage() {
        return self().isArray() || self().isPrimitive()
                ? null
                : Metadata.constant(Object.class, Constants.PACKAGE.concat(self().getPackageName()));
    }

    Class<?>[] getInterfaces(boolean copies) {
        return self().getInterfaces();
    }

    @Vm.Replaces({"getEnumConstants", "getEnumConstantsShared"})
    Object @Nullable [] getEnumConstants() {
        return self().isEnum() ? Vm.enumValues(self()) : null;
    }

    Map<String, Object> enumConstantDirectory() {
        if (!self().isEnum()) {
            throw new IllegalArgumentException(self().getName() + " is no enum");
        }
        Map<String, Object> constants = new HashMap<>();
        for (Object constant : Vm.enumValues(self())) {
            constants.put(((Enum<?>) constant).name(), constant);
        }
        return constants;
    }

    /** An empty cache each time. */
    Object reflectionData() {
        return Vm.allocate(Objects.requireNonNull(Vm.findClass("java.lang.Class$ReflectionData")));
    }

    static Object getReflectionFactory() {
        return ReflectionFactoryModel.getReflectionFactory();
    }

    /** Field updaters call it, so it makes no other field. */
    FieldModel getDeclaredField(String name) throws NoSuchFieldException {
        FieldModel[] found = fields(Objects.requireNonNull(name), 0);
        if (found.length == 0) {
            throw new NoSuchFieldException(name);
        }
        return found[0];
    }

    FieldModel[] getDeclaredFields() {
        return fields(null, 0);
    }

    FieldModel[] getDeclaredFields0(boolean arePublic) {
        return fields(null, arePublic ? Modifier.PUBLIC : 0);
    }

    private FieldModel[] fields(@Nullable String name, int flags) {
        int[] members = Metadata.members(self(), Metadata.FIELD, name, flags);
        FieldModel[] all = new FieldModel[members.length];
        for (int index = 0; index < all.length; index++) {
            all[index] = FieldModel.of(self(), members[index]);
        }
        return all;
    }

    MethodModel[] getDeclaredMethods0(boolean arePublic) {
        int[] members = Metadata.members(self(), Metadata.METHOD, null, arePublic ? Modifier.PUBLIC : 0);
        MethodModel[] all = new MethodModel[members.length];
        for (int index = 0; index < all.length; index++) {
            all[index] = MethodModel.of(self(), members[index]);
        }
        return all;
    }

    ConstructorModel[] getDeclaredConstructors0(boolean arePublic) {
        int[] members = Metadata.members(self(), Metadata.CONSTRUCTOR, null, arePublic ? Modifier.PUBLIC : 0);
        ConstructorModel[] all = new ConstructorModel[members.length];
        for (int index = 0; index < all.length; index++) {
            all[index] = ConstructorModel.of(self(), members[index]);
        }
        return all;
    }

    RecordComponentModel[] getRecordComponents0() {
        int[] members = Metadata.members(self(), Metadata.COMPONENT, null, 0);
        RecordComponentModel[] all = new RecordComponentModel[members.length];
        for (int index = 0; index < all.length; index++) {
            all[index] = RecordComponentModel.of(self(), members[index]);
        }
        return all;
    }

    @Vm.Original("getMethod0")
    private native Object findPublicMethod(String name, Class<?>[] parameters);

    /** For null, the JDK's would read a static field. */
    Object getMethod0(String name, Class<?> @Nullable [] parameters) {
        return findPublicMethod(name, parameters == null ? new Class<?>[0] : parameters);
    }

    MethodModel[] getMethods() {
        return inSomeOrder(Vm.<MethodModel[]>original());
    }

    MethodModel[] getDeclaredMethods() {
        return inSomeOrder(getDeclaredMethods0(false));
    }

    ConstructorModel[] getConstructors() {
        return inSomeOrder(getDeclaredConstructors0(true));
    }

    ConstructorModel[] getDeclaredConstructors() {
        return inSomeOrder(getDeclaredConstructors0(false));
    }

    /** HotSpot lists methods in an order that can change from one start to the next. */
    private static <T> T[] inSomeOrder(T[] members) {
        if (members.length > 1 && Vm.isCalledByProgram()) {
            Vm.assume("member-order");
        }
        return members;
    }

    Object newInstance() throws Throwable {
        ConstructorModel constructor;
        try {
            constructor = (ConstructorModel) (Object) self().getDeclaredConstructor();
        } catch (NoSuchMethodException e) {
            throw new InstantiationException(self().getName()).initCause(e);
        }
        try {
            return constructor.newInstance(null);
        } catch (InvocationTargetException e) {
            throw e.getTargetException();
        }
    }

    boolean isLocalClass() {
        return getEnclosingMethod0() != null && !self().isAnonymousClass();
    }

    private native Object @Nullable [] getEnclosingMethod0();

    @Nullable
    Object getGenericInfo() {
        String signature = Metadata.signature(self(), Metadata.CLASS);
        return signature == null
                ? null
                : Metadata.call(
                        "sun.reflect.generics.repository.ClassRepository",
                        "make(",
                        null,
                        signature,
                        Metadata.call("java.lang.Class", "getFactory(", this));
    }

    Object annotationData() {
        return Constants.parsed(self(), Constants.ANNOTATIONS);
    }

    @Nullable
    Object getAnnotationType() {
        return self().isAnnotation() ? Constants.parsed(self(), Constants.ANNOTATION_TYPE) : null;
    }

    boolean casAnnotationType(Object old, Object made) {
        return true;
    }

    byte @Nullable [] getRawAnnotations() {
        return Metadata.attribute(self(), Metadata.CLASS, Metadata.ANNOTATIONS);
    }

    byte @Nullable [] getRawTypeAnnotations() {
        return Metadata.attribute(self(), Metadata.CLASS, Metadata.TYPE_ANNOTATIONS);
    }

    private Class<?> self() {
        return (Class<?>) (Object) this;
    }
}
