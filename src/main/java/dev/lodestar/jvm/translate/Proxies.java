package dev.lodestar.jvm.translate;

import static org.objectweb.asm.Opcodes.*;

import dev.lodestar.jvm.classes.Declaration;
import dev.lodestar.jvm.classes.JvmClass;
import dev.lodestar.jvm.classes.Linker;
import dev.lodestar.jvm.runtime.Image;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/** Writes the classes of dynamic proxies. {@code ProxyModel} has checked the interfaces, and carries out the calls. */
public final class Proxies {
    private static final Type PROXY = Type.getObjectType("java/lang/reflect/Proxy");
    private static final String CONSTRUCTOR = "(Ljava/lang/reflect/InvocationHandler;)V";

    private Proxies() {}

    /** Null if two methods differ only in their results, and none has a result that would do for both. */
    public static @Nullable JvmClass of(Linker linker, List<JvmClass> interfaces, int loaderDepth) {
        // A JVM numbers them as they are made, but here all runs share the class.
        String name = interfaces.stream()
                        .filter(each -> (each.modifiers() & ACC_PUBLIC) == 0)
                        .map(each -> each.name.substring(0, each.name.lastIndexOf('/') + 1))
                        .findFirst()
                        .orElse("jdk/proxy1/")
                + "$Proxy" + Long.toUnsignedString(Image.id(interfaces.toString(), loaderDepth));
        JvmClass known = linker.known(name);
        if (known != null) {
            return known;
        }
        Set<String> keys =
                new TreeSet<>(List.of("hashCode()I", "equals(Ljava/lang/Object;)Z", "toString()Ljava/lang/String;"));
        interfaces.forEach(each -> collect(each, keys));
        if (!keys.stream().allMatch(key -> resultsFit(linker, key, keys))) {
            return null;
        }
        boolean isPublic = interfaces.stream().allMatch(each -> (each.modifiers() & ACC_PUBLIC) != 0);
        ClassNode node = Linker.bare(name, ACC_FINAL | (isPublic ? ACC_PUBLIC : 0));
        node.superName = PROXY.getInternalName();
        interfaces.forEach(each -> node.interfaces.add(each.name));
        Glue constructor = new Glue(node, ACC_PUBLIC, "<init>", CONSTRUCTOR);
        constructor.loadThis();
        constructor.loadArgs();
        constructor.visitMethodInsn(INVOKESPECIAL, node.superName, "<init>", CONSTRUCTOR, false);
        constructor.returnValue();
        keys.forEach(key -> forward(node, key));
        return linker.defineProxy(node, loaderDepth);
    }

    private static void collect(JvmClass type, Set<String> keys) {
        type.declarations().stream()
                .filter(member ->
                        member.kind() == Declaration.Kind.METHOD && (member.access() & (ACC_STATIC | ACC_PRIVATE)) == 0)
                .forEach(method -> keys.add(method.name() + method.descriptor()));
        type.interfaces.forEach(each -> collect(each, keys));
    }

    private static boolean resultsFit(Linker linker, String key, Set<String> keys) {
        String start = key.substring(0, key.indexOf(')') + 1);
        List<Type> results = keys.stream()
                .filter(other -> other.startsWith(start))
                .map(other -> Type.getType(other.substring(start.length())))
                .toList();
        return results.size() == 1
                || results.stream()
                        .map(linker::load)
                        .anyMatch(one -> results.stream().allMatch(other -> one.isSubtypeOf(linker.load(other).name)));
    }

    private static void forward(ClassNode node, String key) {
        String descriptor = key.substring(key.indexOf('('));
        Glue out = new Glue(node, ACC_PUBLIC | ACC_FINAL, key.substring(0, key.indexOf('(')), descriptor);
        out.loadThis();
        out.push("proxied " + key);
        if (descriptor.startsWith("()")) {
            out.visitInsn(ACONST_NULL);
        } else {
            out.loadBoxedArguments();
        }
        out.callStatic(
                PROXY.getInternalName(), "dispatch", Glue.OBJECT, PROXY, Glue.STRING, Type.getType(Object[].class));
        Type result = Type.getReturnType(descriptor);
        if (Glue.isPrimitive(result) && result.getSort() != Type.VOID) {
            out.checkCast(Type.getObjectType(Conversions.box(result)));
        }
        out.convert(Glue.OBJECT, result);
        out.returnValue();
    }
}
