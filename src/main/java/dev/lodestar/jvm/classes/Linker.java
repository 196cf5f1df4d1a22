package dev.lodestar.jvm.classes;

import static org.objectweb.asm.Opcodes.*;

import dev.lodestar.machine.code.Code;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.JSRInlinerAdapter;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Reads and links the classes of one scenario, each when it is first needed. Any thread may use it. */
public final class Linker {
    public static final String OBJECT = "java/lang/Object";
    static final List<String> PRIMITIVES =
            List.of("boolean", "byte", "char", "short", "int", "long", "float", "double", "void");
    static final String PRIMITIVE_LETTERS = "ZBCSIJFDV";
    private static final ClassPath JDK = ClassPath.of(ClassLoader.getPlatformClassLoader());

    /** A class that is needed, and cannot be had. The message says why, and what to do. */
    public static final class MissingClass extends RuntimeException {
        MissingClass(String message) {
            super(message, null, false, false);
        }
    }

    public final ClassPath classPath;
    final Function<JvmMethod, Code> translator;
    private final Map<String, JvmClass> classes = new ConcurrentHashMap<>();
    private final Set<String> linking = new HashSet<>();

    public Linker(ClassPath classPath, Function<JvmMethod, Code> translator) {
        this.classPath = classPath;
        this.translator = translator;
    }

    public JvmClass load(String name) {
        JvmClass type = find(name);
        if (type == null) {
            throw new MissingClass(
                    "the class " + name.replace('/', '.') + " is missing; add its jar or folder to --class-path");
        }
        return type;
    }

    public JvmClass load(Type type) {
        return load(type.getSort() >= Type.ARRAY ? type.getInternalName() : type.getClassName());
    }

    public JvmClass arrayOf(JvmClass component) {
        return load("[" + component.descriptor());
    }

    /** Null unless it has been linked or defined. */
    public @Nullable JvmClass known(String name) {
        return classes.get(name);
    }

    /** Null if there is no such class. */
    public @Nullable JvmClass find(String name) {
        JvmClass known = classes.get(name);
        return known != null ? known : link(name);
    }

    private synchronized @Nullable JvmClass link(String name) {
        if (classes.containsKey(name)) {
            return classes.get(name);
        }
        if (PRIMITIVES.contains(name)) {
            return register(
                    new JvmClass(this, bare(name, ACC_PUBLIC | ACC_FINAL | ACC_ABSTRACT), null, List.of(), null, true));
        }
        if (name.startsWith("[")) {
            JvmClass component = load(Type.getType(name.substring(1)));
            return register(new JvmClass(
                    this,
                    bare(name, ACC_PUBLIC | ACC_FINAL | ACC_ABSTRACT),
                    load(OBJECT),
                    List.of(load("java/lang/Cloneable"), load("java/io/Serializable")),
                    component,
                    component.isJdk));
        }
        if (Models.isHelper(name)) {
            return define(Models.read(name), true);
        }
        // JDK 17 gives the module of its generators to the application's loader.
        ClassPath jdk = name.startsWith("jdk/random/") ? ClassPath.of(ClassLoader.getSystemClassLoader()) : JDK;
        byte[] standard = Models.isOurs(name) ? Models.bytes(name) : jdk.read(name);
        byte[] bytes = standard != null ? standard : classPath.read(name);
        if (bytes == null) {
            return null;
        }
        if (!linking.add(name)) {
            throw new MissingClass("the class " + name.replace('/', '.') + " is its own supertype");
        }
        try {
            return parse(name, bytes, standard != null);
        } finally {
            linking.remove(name);
        }
    }

    private @Nullable JvmClass parse(String name, byte[] bytes, boolean isJdk) {
        ClassNode node = new ClassNode();
        ClassReader reader;
        try {
            reader = new ClassReader(bytes);
            reader.accept(node, ClassReader.SKIP_CODE);
        } catch (RuntimeException e) {
            throw new MissingClass("the class file of " + name.replace('/', '.')
                    + " is damaged, or of a later Java than Lodestar reads; compile it anew, with a lower --release");
        }
        if (!node.name.equals(name)) {
            return null;
        }
        ClassNode model = Models.modelOf(name);
        if (model != null) {
            Models.mergeFields(model, node);
        }
        JvmClass type = withoutMethods(node, isJdk);
        type.file = reader;
        type.isDropped = Models.isDropped(name);
        for (MethodNode method : node.methods) {
            type.methods.put(
                    method.name + method.desc,
                    type.isDropped
                            ? Stubs.of(type, method.name, method.desc, method.access)
                            : new JvmMethod(
                                    type,
                                    method.name,
                                    method.desc,
                                    method.access,
                                    false,
                                    () -> Patches.apply(type, body(reader, method))));
        }
        if (model != null) {
            Models.mergeMethods(model, type);
        }
        if (type.isDropped) {
            type.methods.remove("<clinit>()V");
        }
        return register(type);
    }

    private static MethodNode body(ClassReader reader, MethodNode wanted) {
        MethodNode body = new MethodNode(ASM9, wanted.access, wanted.name, wanted.desc, null, null);
        reader.accept(
                new ClassVisitor(ASM9) {
                    @Override
                    public @Nullable MethodVisitor visitMethod(
                            int access,
                            String name,
                            String descriptor,
                            @Nullable String signature,
                            String @Nullable [] exceptions) {
                        return name.equals(wanted.name) && descriptor.equals(wanted.desc)
                                ? new JSRInlinerAdapter(body, access, name, descriptor, signature, exceptions)
                                : null;
                    }
                },
                ClassReader.SKIP_FRAMES);
        return body;
    }

    /** Adds a class that Lodestar has written, unless it has one of that name. */
    public synchronized JvmClass define(ClassNode node, boolean isJdk) {
        if (classes.containsKey(node.name)) {
            return classes.get(node.name);
        }
        JvmClass type = withoutMethods(node, isJdk);
        for (MethodNode method : node.methods) {
            type.methods.put(
                    method.name + method.desc,
                    new JvmMethod(type, method.name, method.desc, method.access, true, () -> method));
        }
        return register(type);
    }

    public synchronized JvmClass defineProxy(ClassNode node, int loaderDepth) {
        JvmClass type = define(node, false);
        type.proxyLoader = loaderDepth;
        return type;
    }

    /** A class for the interface whose methods are all native, so that a call of one stops the analysis. */
    public JvmClass refusing(JvmClass type) {
        ClassNode node = bare(type.name + "$Missing", ACC_PUBLIC);
        node.interfaces.add(type.name);
        type.methods
                .values()
                .forEach(method ->
                        node.visitMethod(ACC_PUBLIC | ACC_NATIVE, method.name, method.descriptor, null, null));
        return define(node, true);
    }

    /** A subtype whose methods all do nothing. */
    public synchronized JvmClass dropped(JvmClass type) {
        ClassNode node = bare(type.name + "$Dropped", ACC_PUBLIC);
        node.superName = type.is(ACC_INTERFACE) ? OBJECT : type.name;
        node.interfaces = type.is(ACC_INTERFACE) ? List.of(type.name) : List.of();
        JvmClass dropped = define(node, true);
        dropped.isDropped = true;
        return dropped;
    }

    /** For the arrays that one place makes. */
    public Location arraySite(String place, boolean isSeldomWritten) {
        return new Location(place, isSeldomWritten);
    }

    public static ClassNode bare(String name, int access) {
        ClassNode node = new ClassNode();
        node.visit(V17, access, name, null, OBJECT, null);
        return node;
    }

    private JvmClass withoutMethods(ClassNode node, boolean isJdk) {
        return new JvmClass(
                this,
                node,
                node.superName == null ? null : load(node.superName),
                node.interfaces.stream().map(this::load).toList(),
                null,
                isJdk);
    }

    private JvmClass register(JvmClass type) {
        classes.put(type.name, type);
        return type;
    }
}
