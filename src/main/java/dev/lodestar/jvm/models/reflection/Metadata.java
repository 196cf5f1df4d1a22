package dev.lodestar.jvm.models.reflection;

import dev.lodestar.jvm.models.Vm;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the class files say. The host carries these out; see {@code MetadataNatives}. A member is known by its place among
 * the declarations of its class.
 */
final class Metadata {
    /** The place of the class itself. */
    static final int CLASS = 0;

    // As in Declaration.Kind.
    static final int FIELD = 1;
    static final int METHOD = 2;
    static final int CONSTRUCTOR = 3;
    static final int COMPONENT = 4;

    static final String ANNOTATIONS = "RuntimeVisibleAnnotations";
    static final String TYPE_ANNOTATIONS = "RuntimeVisibleTypeAnnotations";
    static final String PARAMETER_ANNOTATIONS = "RuntimeVisibleParameterAnnotations";

    private Metadata() {}

    /** Those with the name, unless that is null, and with all the flags. */
    static native int[] members(Class<?> type, int kind, @Nullable String name, int flags);

    static native String name(Class<?> type, int member);

    /** Its name and its descriptor, in one. */
    static native String key(Class<?> type, int member);

    static native int modifiers(Class<?> type, int member);

    static native @Nullable String signature(Class<?> type, int member);

    static native byte @Nullable [] attribute(Class<?> type, int member, String name);

    /** Of a field, or of what a method gives. */
    static native Class<?> type(Class<?> type, int member);

    static native Class<?>[] parameters(Class<?> type, int member);

    static native Class<?>[] exceptions(Class<?> type, int member);

    /** A text of the constant pool. */
    static native String text(Class<?> type, int index);

    /** The class in which the JVM finds a method, given its name and descriptor in one. */
    static native @Nullable Class<?> resolve(Class<?> type, String key);

    /** The object with the static fields of the class, which it initialises. */
    static native Object statics(Class<?> type);

    /** Whether a model gives the fields of the class another meaning. */
    static native boolean hasOtherFields(Class<?> type);

    /** As in {@code JdkModules}. */
    static native int loaderDepth(Class<?> type);

    /** Null for a class of the program. */
    static native @Nullable String moduleName(Class<?> type);

    /** Whether a module of the JDK opens, or else exports, the package to all. */
    static native boolean shares(String module, String packageName, boolean opens);

    /** Whether a handle can convert the one to the other, at least for some values. */
    static native boolean converts(Class<?> from, Class<?> to);

    /** Null if the methods of the interfaces do not fit together. */
    static native @Nullable Class<?> proxyClass(Class<?>[] interfaces, int loaderDepth);

    /** What {@link Constants#compute} gives. It is one object for all runs, and in no state. */
    static native Object constant(Class<?> type, String key);

    /** Whether it cannot be a constant, because it needs a class that each run initialises for itself. */
    static native boolean isMadeInRun(Class<?> type, String key);

    /** The class whose code has called the model. */
    static native Class<?> caller();

    /** Calls a method of the JDK that no source can name, given the start of its name and descriptor. */
    static Object call(String owner, String start, @Nullable Object receiver, @Nullable Object... arguments) {
        Class<?> type = Objects.requireNonNull(Vm.findClass(owner));
        return Vm.invoke(type, Objects.requireNonNull(Vm.signature(type, start)), receiver, arguments);
    }
}
