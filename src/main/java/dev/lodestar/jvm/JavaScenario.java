package dev.lodestar.jvm;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.*;

import dev.lodestar.jvm.classes.ClassPath;
import dev.lodestar.jvm.classes.JvmClass;
import dev.lodestar.jvm.classes.JvmMethod;
import dev.lodestar.jvm.classes.Linker;
import dev.lodestar.jvm.classes.Models;
import dev.lodestar.jvm.natives.Natives;
import dev.lodestar.jvm.runtime.JvmOptions;
import dev.lodestar.jvm.runtime.Speculation;
import dev.lodestar.jvm.translate.Glue;
import dev.lodestar.machine.Executable;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import dev.lodestar.source.SourceError;
import dev.lodestar.source.Spelling;
import java.io.Serializable;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/** A Java method to explore, with the classes that it may load. Its code is translated once, for all its instances. */
public final class JavaScenario {
    private static final String MAIN = "main([Ljava/lang/String;)V";

    private final String name;
    private final JvmMethod entry;
    private final List<String> params;

    /** What a lambda has captured. These come before the params. */
    private final List<@Nullable Object> captured;

    private final AtomicInteger instances = new AtomicInteger();

    private JavaScenario(String name, JvmMethod entry, List<String> params, List<@Nullable Object> captured) {
        this.name = name;
        this.entry = entry;
        this.params = params;
        this.captured = captured;
    }

    public static JavaScenario of(ScenarioSource source) {
        JvmClass type = load(
                source.classes(),
                source.className(),
                ScenarioSource.isJavaFile(source.name())
                        ? source.name() + " has no class of its own name"
                        : "add its jar or folder to --class-path");
        List<JvmMethod> statics = type.methods.values().stream()
                .filter(method -> method.is(ACC_STATIC) && !method.is(ACC_SYNTHETIC) && !method.name.startsWith("<"))
                .toList();
        List<JvmMethod> found = statics.stream()
                .filter(method -> method.name.equals(source.entry()))
                .toList();
        JvmMethod main = type.methods.get(MAIN);
        if (main != null
                && statics.contains(main)
                && found.isEmpty()
                && source.entry().equals(ScenarioSource.DEFAULT_ENTRY)) {
            return new JavaScenario(source.name(), main, List.of(), List.of((Object) new String[0]));
        }
        found = found.contains(main) ? List.of(main) : found;
        if (found.size() != 1) {
            List<String> names =
                    statics.stream().map(method -> method.name).distinct().toList();
            throw new SourceError(
                    null,
                    type
                            + (found.isEmpty()
                                    ? " has no static method `" + source.entry() + "`"
                                            + (names.isEmpty()
                                                    ? "; add one that starts the threads and returns the result"
                                                    : "; name one of " + String.join(", ", names) + " with --entry")
                                            + Spelling.suggestion(source.entry(), names)
                                    : " has " + found.size() + " static methods `" + source.entry()
                                            + "`; give the entry a name of its own"));
        }
        return new JavaScenario(source.name(), found.get(0), Arguments.names(found.get(0)), List.of());
    }

    /** The lambda or method reference must be serializable, which is how the JVM lets it be found. */
    public static JavaScenario of(Serializable lambda) {
        SerializedLambda form;
        try {
            Method replacement = lambda.getClass().getDeclaredMethod("writeReplace");
            replacement.setAccessible(true);
            form = (SerializedLambda) replacement.invoke(lambda);
        } catch (InaccessibleObjectException e) {
            throw new SourceError(
                    null,
                    "the package " + lambda.getClass().getPackageName()
                            + " is closed to Lodestar; open it in module-info.java");
        } catch (ReflectiveOperationException | ClassCastException e) {
            throw new SourceError(
                    null,
                    "a scenario must be a lambda or a method reference, but this is a "
                            + lambda.getClass().getName());
        }
        JvmClass type = load(
                ClassPath.of(lambda.getClass().getClassLoader()),
                form.getImplClass(),
                "its class loader gives no class file");
        JvmMethod entry = type.resolve(form.getImplMethodName() + form.getImplMethodSignature());
        if (entry == null || entry.name.equals("<init>")) {
            throw new SourceError(null, "cannot find the code of the scenario in " + type + "; write it as a lambda");
        }
        List<@Nullable Object> captured = new ArrayList<>();
        for (int index = 0; index < form.getCapturedArgCount(); index++) {
            captured.add(form.getCapturedArg(index));
        }
        return new JavaScenario(
                type.shortName() + "." + entry.name.replaceFirst("^lambda\\$([^$]+)\\$.*", "$1"),
                entry,
                List.of(),
                captured);
    }

    private static JvmClass load(ClassPath classes, String name, String mend) {
        try {
            JvmClass type = new Linker(classes, Natives::compile).find(name);
            if (type == null) {
                throw new SourceError(null, "there is no class " + name.replace('/', '.') + ": " + mend);
            }
            return type;
        } catch (Linker.MissingClass missing) {
            throw new SourceError(null, requireNonNull(missing.getMessage()));
        }
    }

    public String name() {
        return name;
    }

    public List<String> params() {
        return params;
    }

    /** A param that has not been given is {@code ()}. */
    public Executable instance(Map<String, Value> values, JvmOptions options, Speculation.Mode mode, Budget budget) {
        ClassNode node = Linker.bare(entry.owner.name + "$$Entry" + instances.getAndIncrement(), ACC_SYNTHETIC);
        node.interfaces.add("java/util/concurrent/Callable");
        Glue out = new Glue(node, ACC_PUBLIC, "call", "()Ljava/lang/Object;");
        List<Type> types =
                new ArrayList<>(entry.is(ACC_STATIC) ? List.of() : List.of(Type.getObjectType(entry.owner.name)));
        types.addAll(List.of(Type.getArgumentTypes(entry.descriptor)));
        Captures captures = new Captures(out);
        boolean isMain = entry.is(ACC_STATIC) && MAIN.equals(entry.name + entry.descriptor);
        for (int index = 0; index < types.size(); index++) {
            if (index < captured.size()) {
                captures.push(captured.get(index), types.get(index));
            } else if (isMain && Compound.UNIT.equals(values.get(params.get(index)))) {
                captures.push(new String[0], types.get(index));
            } else {
                new Arguments(out, entry, params.get(index))
                        .push(requireNonNull(values.get(params.get(index))), types.get(index));
            }
        }
        out.visitMethodInsn(
                entry.is(ACC_STATIC) ? INVOKESTATIC : INVOKEVIRTUAL,
                entry.owner.name,
                entry.name,
                entry.descriptor,
                false);
        Type result = Type.getReturnType(entry.descriptor);
        if (result.getSort() == Type.VOID) {
            out.callStatic(Models.PACKAGE + "Vm", "unit", Glue.OBJECT);
        } else {
            out.convert(result, Glue.OBJECT);
            out.callStatic(Models.PACKAGE + "Results", "of", Glue.OBJECT, Glue.OBJECT);
        }
        out.returnValue();
        return new Revisions(
                        entry.owner.linker.define(node, false),
                        new JvmOptions(options.joinsAll() || isMain, options.isSpurious(), options.interprets()),
                        mode,
                        budget)
                .first();
    }
}
