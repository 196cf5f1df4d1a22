package dev.lodestar.jvm.natives;

import static dev.lodestar.jvm.natives.VmNatives.VM;

import dev.lodestar.jvm.classes.JvmClass;
import dev.lodestar.jvm.classes.JvmMethod;
import dev.lodestar.jvm.numbers.Marked;
import dev.lodestar.jvm.numbers.MathFunction;
import dev.lodestar.jvm.numbers.Real;
import dev.lodestar.jvm.numbers.Word;
import dev.lodestar.jvm.runtime.Assumption;
import dev.lodestar.jvm.runtime.Backtrace;
import dev.lodestar.jvm.runtime.JavaFrames;
import dev.lodestar.jvm.runtime.JavaPrimitive;
import dev.lodestar.jvm.runtime.Null;
import dev.lodestar.jvm.runtime.RunningThread;
import dev.lodestar.jvm.translate.Operations;
import dev.lodestar.machine.code.SuspensionSite;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Value;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/** The JDK's own native methods, and a few others that would look at the host. */
final class JdkNatives {
    /** The functions of {@code Math} that have one right result. */
    private static final Set<String> EXACT = Set.of("sqrt", "floor", "ceil", "rint", "round", "min", "max");

    private JdkNatives() {}

    static void define() {
        Natives.of("java/lang/Object")
                .define("getClass", thread -> thread.mirror(thread.objects.typeOf(thread.operand(0))));
        Natives.of("java/lang/String").define("intern", thread -> {
            Value interned = thread.string(thread.text(thread.operand(0)));
            HostNatives.assumeIf(
                    thread,
                    Assumption.STRING_IDENTITY,
                    () -> !interned.equals(thread.operand(0))
                            && HostNatives.isCalledByProgram(thread, method -> false));
            return interned;
        });
        // Without the cache, which would make every shared string mutable.
        Natives.of("java/lang/String").define("hashCode", JdkNatives::stringHash);
        Natives.of("java/lang/StringUTF16").constant("isBigEndian", Word.ZERO);
        Natives.of("java/util/concurrent/atomic/AtomicLong").constant("VMSupportsCS8", Word.ONE);
        Natives boot = Natives.of("jdk/internal/misc/VM");
        boot.constant("initialize", Compound.UNIT);
        boot.constant("isBooted isModuleSystemInited isJavaLangInvokeInited", Word.ONE);
        boot.constant("initLevel()I", Word.of(4));
        boot.constant("getSavedProperty", Null.VALUE);
        Natives.of("java/io/FileDescriptor").constant("getHandle getAppend", Word.ZERO);
        Natives.of("java/lang/reflect/AccessibleObject").constant("<clinit>", Compound.UNIT);
        Natives.of("jdk/internal/access/SharedSecrets").define("getJavaLangAccess", JdkNatives::languageAccess);
        VM.define("hostProperty", thread -> {
            String key = thread.text(thread.operand(0));
            return thread.string(
                    key.matches("java\\.(vm\\.)?(specification\\.)?version") ? System.getProperty(key) : null);
        });
        throwables();
        numbers();
    }

    /** It comes from a clock if a character does. */
    private static Value stringHash(RunningThread thread) {
        Value string = thread.operand(0);
        Value hash = Word.of(thread.text(string).hashCode());
        Value bytes = thread.objects.parts(string)[thread.objects.typeOf(string).slot("value")];
        for (Value each : thread.objects.parts(bytes)) {
            if (Marked.kindOf(each) != null) {
                return Marked.as(Marked.Kind.TIME, hash);
            }
        }
        return hash;
    }

    private static Value languageAccess(RunningThread thread) {
        for (int number = 1; ; number++) {
            JvmClass type = thread.linker().load("java/lang/System$" + number);
            if (type.isSubtypeOf("jdk/internal/access/JavaLangAccess")) {
                return thread.world.image().singleton(type);
            }
        }
    }

    private static void throwables() {
        Natives.of("java/lang/Throwable").define("fillInStackTrace(I)Ljava/lang/Throwable;", thread -> {
            JvmClass type = thread.objects.typeOf(thread.operand(0));
            List<SuspensionSite> sites = thread.caller.sites(JavaFrames.MAX_FRAMES).stream()
                    .dropWhile(site -> {
                        JvmMethod method = JavaFrames.methodOf(site);
                        return method != null
                                && type.isSubtypeOf(method.owner.name)
                                && (method.name.equals("<init>") || method.name.equals("fillInStackTrace"));
                    })
                    .toList();
            thread.objects
                            .edit(thread.operand(0))[
                            thread.linker().load("java/lang/Throwable").slot("backtrace")] =
                    new Backtrace(sites);
            return thread.operand(0);
        });
        Natives.of("java/lang/StackTraceElement").constant("initStackTraceElements", Compound.UNIT);
        Natives.of("java/lang/NullPointerException").constant("getExtendedNPEMessage", Null.VALUE);
    }

    private static void numbers() {
        recast("Double", "doubleToRawLongBits", thread -> Word.of(Double.doubleToRawLongBits(real(thread))));
        recast("Double", "longBitsToDouble", thread -> new Real(Double.longBitsToDouble(thread.integer(0))));
        recast("Float", "floatToRawIntBits", thread -> Word.of(Float.floatToRawIntBits((float) real(thread))));
        recast("Float", "intBitsToFloat", thread -> new Real(Float.intBitsToFloat((int) thread.integer(0))));
        for (MathFunction function : MathFunction.values()) {
            String name = function.name().toLowerCase(Locale.ROOT);
            String signatures = name + "(D)D " + name + "(DD)D " + name + "(FF)F " + name + "(D)J";
            Natives.Body body = (out, method) -> out.primitive(
                    Operations.arithmetic(function.opcode()),
                    Natives.HIDDEN,
                    IntStream.range(0, method.arity()).toArray());
            Natives.of("java/lang/Math")
                    .write(
                            signatures,
                            EXACT.contains(name)
                                    ? body
                                    : (out, method) -> {
                                        Natives.applying(thread -> HostNatives.assumeIf(
                                                        thread,
                                                        Assumption.STRICT_MATH,
                                                        () -> !(function == MathFunction.POW && isExactPower(thread))
                                                                && HostNatives.isCalledByProgram(
                                                                        thread, caller -> false)))
                                                .write(out, method);
                                        return body.write(out, method);
                                    });
            Natives.of("java/lang/StrictMath").write(signatures, body);
        }
    }

    private static void recast(String box, String name, JavaPrimitive bits) {
        Natives.of("java/lang/" + box).define(name, thread -> Marked.like(thread.operand(0), bits.apply(thread)));
    }

    /** A power of integers that a double can hold is exact on every JVM. */
    private static boolean isExactPower(RunningThread thread) {
        return thread.operand(0) instanceof Real base
                && thread.operand(1) instanceof Real exponent
                && base.value == Math.rint(base.value)
                && exponent.value == Math.rint(exponent.value)
                && (base.value == 2
                        || (exponent.value >= 0 && Math.abs(StrictMath.pow(base.value, exponent.value)) < 0x1p53));
    }

    private static double real(RunningThread thread) {
        return ((Real) thread.concrete(thread.operand(0))).value;
    }
}
