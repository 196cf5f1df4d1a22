package dev.lodestar.jvm.natives;

import static dev.lodestar.jvm.natives.VmNatives.VM;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.objectweb.asm.Opcodes.*;

import dev.lodestar.jvm.classes.JdkModules;
import dev.lodestar.jvm.classes.JvmClass;
import dev.lodestar.jvm.classes.JvmField;
import dev.lodestar.jvm.classes.JvmMethod;
import dev.lodestar.jvm.classes.Location;
import dev.lodestar.jvm.classes.Models;
import dev.lodestar.jvm.numbers.Word;
import dev.lodestar.jvm.runtime.Null;
import dev.lodestar.jvm.runtime.RunningThread;
import dev.lodestar.jvm.translate.Invokers;
import dev.lodestar.machine.value.Value;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InnerClassNode;

/** What a {@code Class} object knows, and what models ask about members. */
final class ClassNatives {
    private static final Natives CLASS = Natives.of("java/lang/Class");
    private static final String ILLEGAL = "java/lang/IllegalArgumentException";
    private static final int MAX_DIMENSIONS = 255;

    private ClassNatives() {}

    static void define() {
        test("isArray", type -> type.component != null);
        test("isPrimitive", JvmClass::isPrimitive);
        test("isInterface", type -> type.is(ACC_INTERFACE));
        test("isAnnotation", type -> type.is(ACC_ANNOTATION));
        test("isSynthetic", type -> type.is(ACC_SYNTHETIC));
        test("isHidden", JvmClass::isHidden);
        test("isEnum", type -> type.is(ACC_ENUM) && "java/lang/Enum".equals(type.node.superName));
        test("isRecord", type -> "java/lang/Record".equals(type.node.superName));
        test("isAnonymousClass", type -> simpleName(type).isEmpty());
        test("desiredAssertionStatus", type -> !type.isJdk);
        CLASS.define("getName", thread -> thread.string(thread.type(0).javaName()));
        CLASS.define("getSimpleName", thread -> thread.string(simpleName(thread.type(0))));
        CLASS.define("getCanonicalName", thread -> thread.string(canonicalName(thread.type(0))));
        CLASS.define("descriptorString", thread -> thread.string(thread.type(0).descriptor()));
        CLASS.define("getModifiers", thread -> Word.of(thread.type(0).modifiers()));
        CLASS.define("getPackageName", thread -> thread.string(packageName(thread.type(0))));
        CLASS.define(
                "getSuperclass",
                thread -> thread.mirror(thread.type(0).is(ACC_INTERFACE) ? null : thread.type(0).superclass));
        CLASS.define("getComponentType componentType", thread -> thread.mirror(thread.type(0).component));
        CLASS.define(
                "arrayType",
                thread -> thread.mirror(arrayOf(
                        thread,
                        Runtime.version().feature() < 19 ? ILLEGAL : "java/lang/UnsupportedOperationException")));
        CLASS.define(
                "getPrimitiveClass", thread -> thread.mirror(thread.linker().load(thread.text(thread.operand(0)))));
        CLASS.define(
                "isInstance",
                thread -> Word.of(!Null.is(thread.operand(1))
                        && thread.objects.typeOf(thread.operand(1)).isSubtypeOf(thread.type(0).name)));
        CLASS.define("isAssignableFrom", thread -> Word.of(thread.type(1).isSubtypeOf(thread.type(0).name)));
        Natives.of("java/util/HashMap").define("comparableClassFor", ClassNatives::comparableClass);
        Natives.of("java/util/concurrent/ConcurrentHashMap")
                .define("comparableClassFor", ClassNatives::comparableClass);
        members();
        relatives();
    }

    private static void relatives() {
        CLASS.classArray(
                "getInterfaces()[Ljava/lang/Class;",
                thread -> thread.type(0).interfaces.stream()
                        .map(each -> each.name)
                        .toList());
        CLASS.classArray("getPermittedSubclasses0", thread -> thread.type(0).node.permittedSubclasses);
        CLASS.classArray(
                "getDeclaredClasses0",
                thread -> thread.type(0).node.innerClasses.stream()
                        .filter(inner -> thread.type(0).name.equals(inner.outerName))
                        .map(inner -> inner.name)
                        .toList());
        CLASS.classArray("getNestMembers0", thread -> {
            JvmClass host = thread.linker().load(thread.type(0).nestHost());
            return Stream.concat(
                            Stream.of(host.name),
                            Stream.ofNullable(host.node.nestMembers).flatMap(List::stream))
                    .toList();
        });
        CLASS.define(
                "getNestHost0",
                thread -> thread.mirror(thread.linker().load(thread.type(0).nestHost())));
        CLASS.define(
                "getDeclaringClass0",
                thread -> thread.mirror(thread.type(0)
                        .nesting()
                        .map(inner -> inner.outerName)
                        .map(thread.linker()::load)
                        .orElse(null)));
        CLASS.array("getEnclosingMethod0", "[Ljava/lang/Object;", thread -> {
            ClassNode node = thread.type(0).node;
            return node.outerClass == null
                    ? null
                    : List.of(
                            thread.mirror(thread.linker().load(node.outerClass)),
                            thread.string(node.outerMethod),
                            thread.string(node.outerMethodDesc));
        });
    }

    private static JvmClass arrayOf(RunningThread thread, String exception) {
        JvmClass component = thread.type(0);
        if (component.name.equals("void") || component.name.lastIndexOf('[') >= MAX_DIMENSIONS - 1) {
            throw thread.raise(exception, null);
        }
        return thread.linker().arrayOf(component);
    }

    private static String packageName(JvmClass type) {
        return type.component != null
                ? packageName(type.component)
                : type.isPrimitive() ? "java.lang" : type.packageName().replace('/', '.');
    }

    private static void members() {
        VM.define("findClass", thread -> {
            String name = thread.text(thread.object(0));
            return thread.mirror(
                    name.matches("[\\p{javaJavaIdentifierPart}.]+") && !Models.isHelper(name.replace('.', '/'))
                            ? thread.linker().find(name.replace('.', '/'))
                            : null);
        });
        VM.define("providers", thread -> {
            JvmClass service = thread.type(0);
            if (JdkModules.provide(service)) {
                throw thread.unsupported("the providers of the JDK's service " + service + " are not modelled");
            }
            return thread.string(thread.linker()
                    .classPath
                    .providers(service.javaName())
                    .lines()
                    .map(line -> line.replaceFirst("#.*", "").strip())
                    .map(name -> {
                        if (!name.matches("(\\p{javaJavaIdentifierStart}[\\p{javaJavaIdentifierPart}.]*)?")) {
                            throw thread.unsupported("the list of providers of " + service + " is malformed");
                        }
                        return name + " ";
                    })
                    .distinct()
                    .collect(Collectors.joining()));
        });
        VM.define("fieldOwner", thread -> {
            JvmField field = thread.type(0).field(thread.text(thread.object(1)), null);
            return thread.mirror(field == null ? null : field.owner);
        });
        VM.define("fieldIndex", thread -> Word.of(field(thread).slot - (long) JvmClass.FIRST_SLOT));
        VM.define("fieldModifiers", thread -> Word.of(field(thread).access & 0xFFFF));
        VM.define("fieldType", thread -> typeOf(thread, field(thread)));
        VM.define("fieldTypeAt", thread -> typeOf(thread, thread.type(0).layout.get((int) thread.integer(1))));
        VM.define("signature", thread -> {
            String start = thread.text(thread.operand(1));
            return thread.string(thread.type(0).methods.entrySet().stream()
                    .filter(method -> method.getKey().startsWith(start))
                    .min(Comparator.comparing(method -> method.getValue().is(ACC_BRIDGE)))
                    .map(Map.Entry::getKey)
                    .orElse(null));
        });
        VM.define("methodModifiers", thread -> Word.of(method(thread).access & 0xFFFF));
        VM.write("invoke", Natives.calling(2, thread -> Invokers.spreading(method(thread)).bare));
        VM.write("enumValues", Natives.calling(1, thread -> {
            thread.initialise(thread.type(0));
            return requireNonNull(thread.type(0)
                            .methods
                            .get("values()[" + thread.type(0).descriptor()))
                    .code()
                    .bare;
        }));
        Natives.of("java/lang/reflect/Array").write("newArray", (out, method) -> {
            Location site = method.owner.linker.arraySite(method.toString(), false);
            return Natives.applying(thread -> thread.objects.allocateArray(
                            thread.integer(1) < 0 ? thread.type(0) : arrayOf(thread, ILLEGAL), thread.integer(1), site))
                    .write(out, method);
        });
    }

    private static JvmMethod method(RunningThread thread) {
        return requireNonNull(thread.type(0).resolve(thread.text(thread.operand(1))));
    }

    private static Value typeOf(RunningThread thread, JvmField field) {
        return thread.mirror(thread.linker().load(Type.getType(field.descriptor)));
    }

    private static JvmField field(RunningThread thread) {
        return requireNonNull(thread.type(0).field(thread.text(thread.operand(1)), null));
    }

    /** The object's class if that is declared as comparable with itself. */
    private static Value comparableClass(RunningThread thread) {
        JvmClass type = Null.is(thread.operand(0)) ? null : thread.objects.typeOf(thread.operand(0));
        return thread.mirror(
                type != null
                                && type.node.signature != null
                                && type.node.signature.contains("Ljava/lang/Comparable<" + type.descriptor() + ">;")
                        ? type
                        : null);
    }

    private static String simpleName(JvmClass type) {
        return type.component != null
                ? simpleName(type.component) + "[]"
                : type.nesting()
                        .map(inner -> requireNonNullElse(inner.innerName, ""))
                        .orElse(type.name.substring(type.name.lastIndexOf('/') + 1));
    }

    private static @Nullable String canonicalName(JvmClass type) {
        InnerClassNode inner = type.nesting().orElse(null);
        if (type.component == null && inner == null) {
            return type.isHidden() ? null : type.javaName();
        }
        String outer = type.component != null
                ? canonicalName(type.component)
                : inner == null || inner.outerName == null ? null : canonicalName(type.linker.load(inner.outerName));
        return outer == null ? null : outer + (type.component != null ? "[]" : "." + simpleName(type));
    }

    private static void test(String name, Predicate<JvmClass> test) {
        CLASS.define(name, thread -> Word.of(test.test(thread.type(0))));
    }
}
