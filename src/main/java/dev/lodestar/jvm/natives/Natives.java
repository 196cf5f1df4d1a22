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

    private static final Natives ALL = new Natives();

    /** By class and name, or by class, name and descriptor. */
    private final Map<String, Body> bodies = new HashMap<>();

    private Natives() {
        VmNatives.define(this);
        EffectNatives.define(this);
        ResultNatives.define(this);
        ClassNatives.define(this);
        MetadataNatives.define(this);
        HostNatives.define(this);
        JdkNatives.define(this);
        UnsafeNatives.define(this);
    }

    /** The classes that have any. */
    public static Set<String> classes() {
        return ALL.bodies.keySet().stream()
                .map(key -> key.substring(0, key.indexOf('.')))
                .collect(Collectors.toSet());
    }

    /** The code of any method. */
    public static Code compile(JvmMethod method) {
        String key = method.owner.name + "." + method.name;
        Body body = ALL.bodies.getOrDefault(key + method.descriptor, ALL.bodies.get(key));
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
    void define(String owner, String names, JavaPrimitive primitive) {
        write(owner, names, applying(primitive));
    }

    /** The function gives the elements of a new array of the type, or null for no array. */
    void array(
            String owner,
            String names,
            String type,
            Function<RunningThread, @Nullable List<? extends Value>> function) {
        write(owner, names, (out, method) -> {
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

    void constant(String owner, String names, Value value) {
        define(owner, names, thread -> value);
    }

    void write(String owner, String names, Body body) {
        for (String name : names.split(" ", -1)) {
            bodies.put(owner + "." + name, body);
        }
    }
}
