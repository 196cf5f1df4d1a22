package dev.lodestar.jvm.translate;

import static org.objectweb.asm.Opcodes.*;

import dev.lodestar.jvm.classes.JvmClass;
import dev.lodestar.jvm.classes.JvmMethod;
import dev.lodestar.jvm.numbers.Marked;
import dev.lodestar.jvm.numbers.Word;
import dev.lodestar.jvm.runtime.Image;
import dev.lodestar.jvm.runtime.JavaFrames;
import dev.lodestar.jvm.runtime.JavaPrimitive;
import dev.lodestar.jvm.runtime.RunningThread;
import dev.lodestar.jvm.runtime.ThreadUse;
import dev.lodestar.jvm.runtime.World;
import dev.lodestar.machine.Interpreter;
import dev.lodestar.machine.code.Primitive;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Value;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * The rules for {@link Marked} numbers that depend on where an operation is. A mark tells states apart, so readings get one
 * only once the search has met code that could be a generator.
 */
final class ClockArithmetic {
    /** Methods that scramble a time only to find its place in a table. */
    private static final Pattern HASHES = Pattern.compile("(?i).*(hash|spread|smear).*");

    /** These give a constant for a small number, which would lose the mark. */
    private static final Pattern CACHES =
            Pattern.compile("java\\.lang\\.(Long|Integer|Short)\\.valueOf|java\\.time\\.(Instant|LocalTime)\\.create");

    /** These look a number's digits up in tables. */
    private static final Pattern DIGITS = Pattern.compile(
            "java/lang/(Long|Integer|StringUTF16|CharacterDataLatin1)|jdk/internal/util/(Decimal|Hex)Digits");

    private static final int UNCACHED = 128;
    private static final Map<JvmClass, Boolean> HAS_GENERATOR = Collections.synchronizedMap(new WeakHashMap<>());

    private static final JavaPrimitive START_MARKING = thread -> {
        if (mayBeGenerator(method(thread))) {
            thread.require(ThreadUse.CLOCK_SEED);
        }
        return Compound.UNIT;
    };

    private ClockArithmetic() {}

    /** Before an operation that {@link Marked#mixes}. */
    static void watch(Primitive.Caller caller) {
        World world = (World) ((Compound) ((Interpreter) caller).context().identity()).head;
        Set<ThreadUse> uses = world.speculation().threadUses();
        if (uses.contains(ThreadUse.CLOCK) && !uses.contains(ThreadUse.CLOCK_SEED)) {
            START_MARKING.apply(Compound.UNIT, Compound.UNIT, caller);
        }
    }

    static Value compute(RunningThread thread, int opcode, Value first, Value second) {
        Marked.Kind kind = Marked.kindOf(first);
        if (kind == null && Marked.kindOf(second) == null) {
            return thread.compute(opcode, first, second);
        }
        JvmMethod method = method(thread);
        if (method != null && Marked.compares(opcode) && kind != null) {
            if (Marked.bare(first) instanceof Word word
                    && word.bits >= -UNCACHED
                    && word.bits < UNCACHED
                    && CACHES.matcher(method.toString()).matches()) {
                return thread.compute(opcode, Word.of(UNCACHED), second);
            }
            if (kind == Marked.Kind.TIME && isTestForZero(opcode, first, second) && hasGenerator(method.owner)) {
                throw thread.unsupported(
                        "this tests a clock's reading for zero, where the clock stands, in a class that"
                                + " may be a generator, so the answer could be that for one fixed seed; give the generator a"
                                + " constant seed, or use one of the JDK's");
            }
        }
        Value result = thread.compute(opcode, Marked.bare(first), Marked.bare(second));
        return Marked.result(opcode, first, second, result, mayBeGenerator(method));
    }

    /** What an array has at the index. A digit of a reading has its mark. */
    static Value element(RunningThread thread, Value index, Value element) {
        JvmMethod method = Marked.kindOf(index) != null && element instanceof Word ? method(thread) : null;
        return method != null && DIGITS.matcher(method.owner.name).matches() ? Marked.like(index, element) : element;
    }

    private static @Nullable JvmMethod method(RunningThread thread) {
        return JavaFrames.methodOf(thread.caller.sites(1).get(0));
    }

    private static boolean mayBeGenerator(@Nullable JvmMethod method) {
        return method != null
                && !method.owner.isJdk
                && !HASHES.matcher(method.name).matches();
    }

    /** Many generators put a constant in the place of the seed 0. */
    private static boolean isTestForZero(int opcode, Value first, Value second) {
        return (opcode == IF_ICMPEQ || opcode == IF_ICMPNE || opcode == IF_ICMPLE || opcode == IF_ICMPGT)
                && Marked.bare(first).equals(Word.ZERO)
                && second.equals(Word.ZERO);
    }

    private static boolean hasGenerator(JvmClass type) {
        return !type.isJdk
                && HAS_GENERATOR.computeIfAbsent(
                        type,
                        key -> key.methods.values().stream()
                                .filter(ClockArithmetic::mayBeGenerator)
                                .flatMap(method ->
                                        Stream.of(method.body().instructions.toArray()))
                                .anyMatch(ClockArithmetic::isOfGenerator));
    }

    private static boolean isOfGenerator(AbstractInsnNode instruction) {
        if (instruction instanceof MethodInsnNode call) {
            return call.desc.equals("(J)V") && call.owner.endsWith("Random");
        }
        if (instruction instanceof LdcInsnNode load && load.cst instanceof Number number) {
            return Marked.mixes(load.getNext().getOpcode(), Image.number(number), Compound.UNIT);
        }
        return Marked.mixes(instruction.getOpcode(), Compound.UNIT, Compound.UNIT);
    }
}
