package dev.lodestar.jvm.classes;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.*;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InnerClassNode;

/** A class, an interface, an array type or a primitive type, linked to its supertypes. */
public final class JvmClass {
    /** The parts of every object before its fields or elements: its header, its lock, and its shadow. */
    public static final int FIRST_SLOT = 3;

    /** The first field of a class's static fields is its state of initialisation. */
    public static final int FIRST_STATIC_SLOT = FIRST_SLOT + 1;

    public final Linker linker;

    /** Internal: {@code java/lang/String}, {@code [I} or {@code int}. */
    public final String name;

    public final ClassNode node;
    public final @Nullable JvmClass superclass;
    public final List<JvmClass> interfaces;

    /** Null unless it is an array type. */
    public final @Nullable JvmClass component;

    /** Whether it is the JDK's, or one of the models. */
    public final boolean isJdk;

    /** Its instance fields, inherited ones included, in the order of their slots. */
    public final List<JvmField> layout = new ArrayList<>();

    public final List<JvmField> statics = new ArrayList<>();

    /** By name and descriptor. */
    public final Map<String, JvmMethod> methods = new LinkedHashMap<>();

    /** Whether every method of it does nothing. */
    boolean isDropped;

    /** Null if Lodestar has written the class. */
    @Nullable
    ClassReader file;

    /** For the class of a proxy, the depth of its loader as in {@link JdkModules}. */
    volatile int proxyLoader = -1;

    private volatile @Nullable List<Declaration> declarations;
    private final Set<String> supertypes = new HashSet<>();
    private final Map<JvmMethod, Optional<JvmMethod>> selected = new ConcurrentHashMap<>();
    private volatile @Nullable List<JvmClass> initialisers;

    JvmClass(
            Linker linker,
            ClassNode node,
            @Nullable JvmClass superclass,
            List<JvmClass> interfaces,
            @Nullable JvmClass component,
            boolean isJdk) {
        this.linker = linker;
        this.name = node.name;
        this.node = node;
        this.superclass = superclass;
        this.interfaces = interfaces;
        this.component = component;
        this.isJdk = isJdk;
        supertypes.add(name);
        if (superclass != null) {
            supertypes.addAll(superclass.supertypes);
            layout.addAll(superclass.layout);
        }
        interfaces.forEach(each -> supertypes.addAll(each.supertypes));
        for (FieldNode field : node.fields) {
            boolean isStatic = (field.access & ACC_STATIC) != 0;
            (isStatic ? statics : layout)
                    .add(new JvmField(
                            this, field, isStatic ? FIRST_STATIC_SLOT + statics.size() : FIRST_SLOT + layout.size()));
        }
    }

    public boolean is(int flags) {
        return (node.access & flags) != 0;
    }

    public boolean isPrimitive() {
        return superclass == null && !name.equals(Linker.OBJECT);
    }

    public boolean isProxy() {
        return proxyLoader >= 0;
    }

    /** Whether it is a lambda's, or other glue that no loader knows. */
    public boolean isHidden() {
        return file == null && is(ACC_SYNTHETIC);
    }

    /** Its own entry among the nested classes, if it is one. */
    public Optional<InnerClassNode> nesting() {
        return node.innerClasses.stream()
                .filter(inner -> inner.name.equals(name))
                .findFirst();
    }

    /** As {@code Class.getModifiers} gives them. */
    public int modifiers() {
        return component != null
                ? (component.modifiers() & (ACC_PUBLIC | ACC_PROTECTED | ACC_PRIVATE)) | ACC_FINAL | ACC_ABSTRACT
                : nesting().map(inner -> inner.access).orElse(node.access) & 0x7FDF;
    }

    public String nestHost() {
        return Objects.requireNonNullElse(node.nestHostClass, name);
    }

    public List<Declaration> declarations() {
        List<Declaration> known = declarations;
        if (known == null) {
            known = Declaration.all(file != null ? file : Declaration.fileOf(node));
            declarations = known;
        }
        return known;
    }

    /** By name, so that a test against a class that is missing needs no class file. */
    public boolean isSubtypeOf(String other) {
        if (supertypes.contains(other)) {
            return true;
        }
        if (component == null || other.charAt(0) != '[' || component.isPrimitive()) {
            return false;
        }
        return other.charAt(1) == '['
                ? component.isSubtypeOf(other.substring(1))
                : other.charAt(1) == 'L' && component.isSubtypeOf(other.substring(2, other.length() - 1));
    }

    public String descriptor() {
        return isPrimitive()
                ? String.valueOf(Linker.PRIMITIVE_LETTERS.charAt(Linker.PRIMITIVES.indexOf(name)))
                : component != null ? name : "L" + name + ";";
    }

    /** As the JVM resolves a field. A null descriptor matches any. */
    public @Nullable JvmField field(String wanted, @Nullable String descriptor) {
        for (List<JvmField> fields : List.of(statics, layout)) {
            for (JvmField field : fields) {
                if (field.owner.equals(this)
                        && field.name.equals(wanted)
                        && (descriptor == null || field.descriptor.equals(descriptor))) {
                    return field;
                }
            }
        }
        for (JvmClass each : interfaces) {
            JvmField field = each.field(wanted, descriptor);
            if (field != null) {
                return field;
            }
        }
        return superclass == null ? null : superclass.field(wanted, descriptor);
    }

    /** The slot of a field that it is known to have. */
    public int slot(String field) {
        return requireNonNull(field(field, null)).slot;
    }

    /** As the JVM resolves a method, given its name and descriptor in one. */
    public @Nullable JvmMethod resolve(String signature) {
        for (JvmClass type = this; type != null; type = type.superclass) {
            JvmMethod method = type.methods.get(signature);
            if (method != null && (type.equals(this) || !is(ACC_INTERFACE) || method.is(ACC_PUBLIC))) {
                return method;
            }
        }
        return inherited(signature).stream()
                .min(Comparator.comparing(method -> method.is(ACC_ABSTRACT)))
                .orElse(null);
    }

    /** What a virtual call of the method runs on an object of this class; null if that is ambiguous. */
    public @Nullable JvmMethod select(JvmMethod resolved) {
        Optional<JvmMethod> known = selected.get(resolved);
        if (known == null) {
            known = Optional.ofNullable(lookUp(resolved));
            selected.put(resolved, known);
        }
        return known.orElse(null);
    }

    private @Nullable JvmMethod lookUp(JvmMethod resolved) {
        if (isDropped && !resolved.owner.name.equals(Linker.OBJECT)) {
            return Stubs.of(this, resolved.name, resolved.descriptor, ACC_PUBLIC);
        }
        if (resolved.is(ACC_PRIVATE)) {
            return resolved;
        }
        String signature = resolved.name + resolved.descriptor;
        JvmMethod found = superclass == null ? null : superclass.select(resolved);
        found = found != null && found.owner.is(ACC_INTERFACE) ? null : found;
        JvmMethod own = methods.get(signature);
        // A method of another package can override one of this package through a method in between.
        if (own != null && (own.overrides(resolved) || (found != null && own.overrides(found)))) {
            return own;
        }
        if (found != null) {
            return found;
        }
        List<JvmMethod> defaults = inherited(signature).stream()
                .filter(method -> !method.is(ACC_ABSTRACT))
                .toList();
        return defaults.size() == 1 ? defaults.get(0) : null;
    }

    /** The most specific methods of its interfaces. */
    private List<JvmMethod> inherited(String signature) {
        Set<JvmMethod> found = new LinkedHashSet<>();
        for (JvmClass type = this; type != null; type = type.superclass) {
            for (JvmClass each : type.interfaces) {
                JvmMethod own = each.methods.get(signature);
                found.addAll(
                        own != null && !own.is(ACC_PRIVATE | ACC_STATIC) ? List.of(own) : each.inherited(signature));
            }
        }
        return found.stream()
                .filter(method -> found.stream()
                        .noneMatch(other -> !other.equals(method) && other.owner.isSubtypeOf(method.owner.name)))
                .toList();
    }

    public @Nullable JvmMethod initialiser() {
        return methods.get("<clinit>()V");
    }

    /** The classes whose initialisation a first use of it starts, in order. Each then starts its own {@link #earlier} ones. */
    public List<JvmClass> initialisers() {
        List<JvmClass> known = initialisers;
        if (known == null) {
            // A class without an initialiser has a lock all the same, on which a cycle with its superclass can
            // deadlock.
            // One that only that superclass's own code can name is never the first to be used.
            boolean mayBeFirst = !isJdk && !earlier().isEmpty() && !Objects.equals(node.outerClass, node.superName);
            known = initialiser() != null || mayBeFirst ? List.of(this) : earlier();
            initialisers = known;
        }
        return known;
    }

    /** Those that are initialised before it: its superclass, and its interfaces that have default methods. */
    public List<JvmClass> earlier() {
        Set<JvmClass> found = new LinkedHashSet<>();
        if (superclass != null && !is(ACC_INTERFACE)) {
            found.addAll(superclass.initialisers());
            interfaces.forEach(each -> each.addIfItHasDefaults(found));
        }
        return List.copyOf(found);
    }

    private void addIfItHasDefaults(Set<JvmClass> found) {
        interfaces.forEach(each -> each.addIfItHasDefaults(found));
        if (methods.values().stream().anyMatch(method -> !method.is(ACC_ABSTRACT | ACC_STATIC))) {
            found.addAll(initialisers());
        }
    }

    /** As {@code Class.getName} gives it. */
    public String javaName() {
        return name.replace('/', '.');
    }

    /** Without its package. */
    public String shortName() {
        return component != null
                ? component.shortName() + "[]"
                : name.substring(name.lastIndexOf('/') + 1).replace('$', '.');
    }

    public String packageName() {
        return name.substring(0, Math.max(0, name.lastIndexOf('/')));
    }

    @Override
    public String toString() {
        return javaName();
    }
}
