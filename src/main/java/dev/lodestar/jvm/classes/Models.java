package dev.lodestar.jvm.classes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.*;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.SimpleRemapper;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * The table of the classes that are not interpreted as they stand, and the merging of a model into its class. A model is a
 * Java class in {@code jvm.models}. Its fields are added, and its methods replace those with the same name and
 * parameters, where {@code Object} stands for any type that has no exact match.
 */
public final class Models {
    public static final String PACKAGE = "dev/lodestar/jvm/models/";

    /** By class, the name of its model below {@link #PACKAGE}. */
    private static final Map<String, String> MODELS = table("", "concurrent/", "host/", "random/", "reflection/");

    /** Classes whose methods do nothing, and give a logger that does nothing where they give one. */
    private static final Set<String> DROPPED = Set.of(
            "java/util/logging/Logger",
            "java/util/logging/LogManager",
            "org/slf4j/LoggerFactory",
            "org/slf4j/MDC",
            "org/apache/commons/logging/LogFactory",
            "org/apache/log4j/Category",
            "org/apache/log4j/Logger",
            "org/apache/log4j/LogManager",
            "org/apache/logging/log4j/LogManager",
            "jdk/internal/misc/CDS");

    /** A model that stands for several classes can be named only by itself. */
    private static final Map<String, String> TARGETS = MODELS.entrySet().stream()
            .collect(Collectors.toMap(model -> PACKAGE + model.getValue(), Map.Entry::getKey, (one, other) -> one));

    private Models() {}

    /** Each folder lists its models in a file, each on a line with the class that it stands for. */
    private static Map<String, String> table(String... folders) {
        Map<String, String> table = new HashMap<>();
        for (String folder : folders) {
            for (String line : new String(resource(PACKAGE + folder + "models.txt"), UTF_8).split("\n", -1)) {
                int space = line.indexOf(' ');
                if (space > 0) {
                    table.put(line.substring(space).strip(), folder + line.substring(0, space));
                }
            }
        }
        return table;
    }

    public static Set<String> classes() {
        return Stream.concat(MODELS.keySet().stream(), DROPPED.stream()).collect(Collectors.toSet());
    }

    /** Whether it is a class that models use, and that stands for no other. */
    public static boolean isHelper(String name) {
        return name.startsWith(PACKAGE);
    }

    static boolean isOurs(String name) {
        return name.startsWith("dev/lodestar/") && MODELS.containsKey(name);
    }

    public static boolean has(String name) {
        return MODELS.containsKey(name);
    }

    /** Whether the JDK's fields of the class may no longer hold what they would on a JVM. */
    public static boolean changesFields(String name) {
        return has(name) && !name.matches("java/lang/Throwable|java/util/Locale");
    }

    static boolean isDropped(String name) {
        return DROPPED.contains(name);
    }

    static byte[] bytes(String name) {
        return resource(name + ".class");
    }

    private static byte[] resource(String file) {
        return requireNonNull(ClassPath.bytes(Models.class.getResourceAsStream("/" + file)));
    }

    static ClassNode read(String name) {
        return read(name, name);
    }

    private static ClassNode read(String name, String target) {
        Map<String, String> targets = new HashMap<>(TARGETS);
        targets.put(name, target);
        ClassNode node = new ClassNode();
        new ClassReader(bytes(name))
                .accept(
                        new ClassRemapper(node, new SimpleRemapper(ASM9, targets)),
                        ClassReader.SKIP_FRAMES | ClassReader.SKIP_DEBUG);
        return node;
    }

    static @Nullable ClassNode modelOf(String name) {
        return MODELS.containsKey(name) ? read(PACKAGE + MODELS.get(name), name) : null;
    }

    static void mergeFields(ClassNode model, ClassNode target) {
        if (isWhole(model)) {
            target.fields.clear();
        }
        for (FieldNode field : model.fields) {
            if (target.fields.stream().noneMatch(own -> own.name.equals(field.name))) {
                target.fields.add(field);
            }
        }
    }

    /** What a whole model leaves out becomes a native method that does not exist, unless a superclass has it. */
    static void mergeMethods(ClassNode model, JvmClass target) {
        Map<String, JvmMethod> originals = Map.copyOf(target.methods);
        AnnotationNode whole = annotation(model.invisibleAnnotations, "Whole");
        if (whole != null) {
            List<?> kept = whole.values == null ? List.of() : (List<?>) whole.values.get(1);
            target.methods
                    .keySet()
                    .removeIf(signature -> signature.equals("<clinit>()V") || isInherited(signature, target));
            target.methods.replaceAll((signature, old) -> kept.contains(
                            old.name.replaceFirst("^lambda\\$(\\w+)\\$\\d+$", "$1"))
                    ? old
                    : new JvmMethod(target, old.name, old.descriptor, old.access | ACC_NATIVE, false, MethodNode::new));
        }
        List<MethodNode> methods = new ArrayList<>(model.methods);
        methods.removeIf(method -> !isWhole(model) && method.name.equals("<init>"));
        Set<String> exact = methods.stream()
                .flatMap(method -> namesOf(method).stream().map(name -> name + method.desc))
                .collect(Collectors.toSet());
        for (MethodNode method : methods) {
            AnnotationNode original = annotation(method.invisibleAnnotations, "Original");
            if (original != null) {
                keep(
                        target,
                        method.name + method.desc,
                        matching(originals, List.of(original.values.get(1)), method.desc));
                continue;
            }
            List<String> names = namesOf(method);
            String alias = "original$" + method.name;
            if (Patches.linkOriginal(target, method, alias)) {
                keep(target, alias + method.desc, matching(originals, names, method.desc));
            }
            JvmMethod own = new JvmMethod(target, names.get(0), method.desc, method.access, true, () -> method);
            target.methods.put(method.name + method.desc, own);
            matching(originals, names, method.desc)
                    .filter(old -> old.descriptor.equals(method.desc) || !exact.contains(old.name + old.descriptor))
                    .forEach(old -> replace(old, method));
            AnnotationNode family = annotation(method.invisibleAnnotations, "ForPrimitives");
            if (family != null) {
                originals.values().stream()
                        .filter(old -> old.name.matches(
                                family.values.get(1) + "(Boolean|Byte|Char|Short|Int|Long|Float|Double)"))
                        .forEach(old -> replace(old, Patches.forPrimitive(old, method)));
            }
        }
    }

    /** Lets the model call the JDK's method, if this JDK has it, under another signature. */
    private static void keep(JvmClass target, String signature, Stream<JvmMethod> found) {
        found.findFirst().ifPresent(old -> {
            int access = (old.access & ACC_STATIC) | ACC_PRIVATE;
            target.methods.put(signature, new JvmMethod(target, old.name, old.descriptor, access, false, old::body));
        });
    }

    private static void replace(JvmMethod old, MethodNode body) {
        int access =
                (body.access & ~(ACC_PUBLIC | ACC_PRIVATE)) | (old.access & (ACC_PUBLIC | ACC_PROTECTED | ACC_PRIVATE));
        old.owner.methods.put(
                old.name + old.descriptor,
                new JvmMethod(old.owner, old.name, old.descriptor, access, true, () -> body));
    }

    private static boolean isInherited(String signature, JvmClass target) {
        return !signature.startsWith("<init>")
                && target.superclass != null
                && !target.superclass.name.equals(Linker.OBJECT)
                && target.superclass.resolve(signature) != null;
    }

    private static Stream<JvmMethod> matching(Map<String, JvmMethod> originals, List<?> names, String descriptor) {
        Pattern pattern =
                Pattern.compile(Pattern.quote(descriptor).replace("Ljava/lang/Object;", "\\E(\\[*L[^;]+;|\\[+.)\\Q"));
        return originals.values().stream()
                .filter(old -> names.contains(old.name)
                        && pattern.matcher(old.descriptor).matches());
    }

    private static boolean isWhole(ClassNode model) {
        return annotation(model.invisibleAnnotations, "Whole") != null;
    }

    private static List<String> namesOf(MethodNode method) {
        AnnotationNode found = annotation(method.invisibleAnnotations, "Replaces");
        return found == null
                ? List.of(method.name)
                : ((List<?>) found.values.get(1))
                        .stream().map(String.class::cast).toList();
    }

    /** One of the annotations that are nested in {@code Vm}. */
    public static @Nullable AnnotationNode annotation(@Nullable List<AnnotationNode> annotations, String name) {
        for (AnnotationNode annotation : annotations == null ? List.<AnnotationNode>of() : annotations) {
            if (annotation.desc.equals("L" + PACKAGE + "Vm$" + name + ";")) {
                return annotation;
            }
        }
        return null;
    }
}
