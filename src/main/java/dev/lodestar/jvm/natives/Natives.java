package dev.lodestar.jvm.natives;

import dev.lodestar.jvm.classes.JvmClass;
import dev.lodestar.jvm.classes.JvmMethod;
import dev.lodestar.jvm.classes.Location;
import dev.lodestar.jvm.runtime.JavaPrimitive;
import dev.lodestar.jvm.runtime.Null;
import dev.lodestar.jvm.runtime.RunningThread;
import dev.lodestar.jvm.translate.MethodTranslator;
import dev.lodestar.machine.code.Assembler;
import dev.lodestar.machine.code.Code;
import dev.lodestar.machine.code.Instruction;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Value;
import dev.lodestar.source.Source;
import dev.lodestar.source.Span;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * The methods that the host carries out, whether the JDK has bytecode for them or not. None touches anything outside the
 * run. A native method that is not here stops the analysis.
 */
public final class Natives {
    static final Span HIDDEN = Source.describing("<JVM>", 0, "native code", true);

    /** Writes a method's instructions, and gives the operand of its result. */
    interface Body {
        int write(Assembler out, JvmMethod method);
    }

    /** By class and name, or by class, name and descriptor. */
    private static final Map<String, Body> BODIES = new HashMap<>();

    static {
        VmNatives.define();
        EffectNatives.define();
        ResultNatives.define();
        ClassNatives.define();
        MetadataNatives.define();
        HostNatives.define();
        JdkNatives.define();
        UnsafeNatives.define();
    }

    final String owner;

    private Natives(String owner) {
        this.owner = owner;
    }

    /** For defining those of one class. */
    static Natives of(String owner) {
        return new Natives(owner);
    }

    /** The classes that have any. */
    public static Set<String> classes() {
        return BODIES.keySet().stream()
                .map(key -> key.substring(0, key.indexOf('.')))
                .collect(Collectors.toSet());
    }

    /** The code of any method. */
    public static Code compile(JvmMethod method) {
        String key = method.owner.name + "." + method.name;
        Body body = BODIES.getOrDefault(key + method.descriptor, BODIES.get(key));
        body = body != null ? body : UnsafeNatives.access(method);
        if (body == null && !method.is(Opcodes.ACC_NATIVE)) {
            return MethodTranslator.translate(method);
        }
        Code code = MethodTranslator.emptyCode(method);
        Assembler out = new Assembler(code, HIDDEN);
        out.emit(Instruction.Op.RETURN, HIDDEN, (body != null ? body : missing(method)).write(out, method));
        out.finish();
        return code;
    }

    private static Body missing(JvmMethod method) {
        if (method.owner.isJdk && method.name.matches("registerNatives|initIDs|initNative")) {
            return applying(thread -> Compound.UNIT);
        }
        return applying(thread -> {
            throw thread.unsupported(
                    method
                            + " is not modelled, and Lodestar never runs native code or reaches the host; give the scenario a stand-in for what calls it");
        });
    }

    static Body applying(JavaPrimitive primitive) {
        return (out, method) -> out.primitive(primitive, HIDDEN, arguments(0, method));
    }

    /** Calls the function that the primitive gives, with the arguments from that one on. */
    static Body calling(int first, JavaPrimitive function) {
        return (out, method) -> out.call(HIDDEN, applying(function).write(out, method), arguments(first, method));
    }

    private static int[] arguments(int first, JvmMethod method) {
        return IntStream.range(first, method.arity()).toArray();
    }

    /** The names are separated by spaces. */
    void define(String names, JavaPrimitive primitive) {
        write(names, applying(primitive));
    }

    /** The function gives the elements of a new array of the type, or null for no array. */
    void array(String names, String type, Function<RunningThread, @Nullable List<? extends Value>> function) {
        write(names, (out, method) -> {
            Location site = method.owner.linker.arraySite(method.toString(), false);
            JavaPrimitive primitive = thread -> {
                List<? extends Value> elements = function.apply(thread);
                if (elements == null) {
                    return Null.VALUE;
                }
                Value array = thread.objects.allocateArray(thread.linker().load(type), elements.size(), site);
                System.arraycopy(
                        elements.toArray(), 0, thread.objects.edit(array), JvmClass.FIRST_SLOT, elements.size());
                return array;
            };
            return applying(primitive).write(out, method);
        });
    }

    /** The function gives the names of the classes in an array, or null. */
    void classArray(String names, Function<RunningThread, @Nullable List<String>> function) {
        array(names, "[Ljava/lang/Class;", thread -> {
            List<String> classes = function.apply(thread);
            return classes == null
                    ? null
                    : classes.stream()
                            .map(thread.linker()::load)
                            .map(thread::mirror)
                            .toList();
        });
    }

    void action(String names, Consumer<RunningThread> action) {
        define(names, thread -> {
            action.accept(thread);
            return Compound.UNIT;
        });
    }

    void constant(String names, Value value) {
        define(names, thread -> value);
    }

    void write(String names, Body body) {
        for (String name : names.split(" ", -1)) {
            BODIES.put(owner + "." + name, body);
        }
    }
}
