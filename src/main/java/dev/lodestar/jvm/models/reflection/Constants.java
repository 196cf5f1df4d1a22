package dev.lodestar.jvm.models.reflection;

import dev.lodestar.jvm.models.Vm;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/** What the JDK would keep in the caches of a class. There it would be part of the state, and its making a race. */
public final class Constants {
    static final String ANNOTATIONS = "annotations";
    static final String ANNOTATION_TYPE = "annotation type";

    // These start a key.
    static final String MEMBER = "member ";
    static final String MODULE = "module ";
    static final String PACKAGE = "package ";
    static final String PROXIED = "proxied ";
    private static final String CALL = "call ";

    private Constants() {}

    /** What a static method of the class gives for the text, when it is called once for all runs. */
    public static Object of(Class<?> type, String method, String argument) {
        return Metadata.constant(type, (CALL + method + " ").concat(argument));
    }

    static Object compute(Class<?> type, String key) throws NoSuchMethodException {
        String rest = key.substring(key.indexOf(' ') + 1);
        if (key.equals(ANNOTATIONS) || key.equals(ANNOTATION_TYPE) || key.startsWith(MEMBER)) {
            return parse(type, key);
        } else if (key.startsWith(CALL)) {
            int space = rest.indexOf(' ');
            return Metadata.call(type.getName(), rest.substring(0, space) + "(", null, rest.substring(space + 1));
        } else if (key.startsWith(MODULE)) {
            return new ModuleModel(rest.isEmpty() ? null : rest);
        } else if (key.startsWith(PACKAGE)) {
            PackageModel made = Vm.allocate(PackageModel.class);
            made.fullName = rest;
            return made;
        }
        return ProxyModel.declarations(type, rest);
    }

    private static Object parse(Class<?> type, String key) {
        if (key.equals(ANNOTATIONS)) {
            return Metadata.call("java.lang.Class", "createAnnotationData(", type, 0);
        } else if (key.equals(ANNOTATION_TYPE)) {
            return Metadata.call("sun.reflect.annotation.AnnotationType", "<init>(", null, type);
        }
        return Metadata.call(
                "sun.reflect.annotation.AnnotationParser",
                "parseAnnotations(",
                null,
                Metadata.attribute(type, Integer.parseInt(key.substring(MEMBER.length())), Metadata.ANNOTATIONS),
                Metadata.call("java.lang.Class", "getConstantPool(", type),
                type);
    }

    static Object annotations(Class<?> type, int member) {
        return Metadata.attribute(type, member, Metadata.ANNOTATIONS) == null
                ? Collections.emptyMap()
                : parsed(type, MEMBER + member);
    }

    /**
     * For annotations, which initialise the enums that they name. Such an initialiser may ask for the same ones, so no
     * lock is held meanwhile, and the first to finish gives them to all.
     */
    static Object parsed(Class<?> type, String key) {
        if (!Metadata.isMadeInRun(type, key)) {
            return Metadata.constant(type, key);
        }
        Object known = Parsed.find(type, key);
        return known != null ? known : Parsed.keep(type, key, parse(type, key));
    }

    private record Parsed(
            Class<?> type,
            String key,
            Object value,
            @Nullable Parsed next) {
        private static @Nullable Parsed first;

        static @Nullable Object find(Class<?> type, String key) {
            Parsed entry = first;
            while (entry != null && !(entry.type == type && entry.key.equals(key))) {
                entry = entry.next;
            }
            return entry == null ? null : entry.value;
        }

        @Vm.Atomic
        static Object keep(Class<?> type, String key, Object value) {
            Object known = find(type, key);
            if (known != null) {
                return known;
            }
            first = new Parsed(type, key, value, first);
            return value;
        }
    }
}
