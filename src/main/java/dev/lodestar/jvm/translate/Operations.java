package dev.lodestar.jvm.translate;

import dev.lodestar.jvm.classes.JvmClass;
import dev.lodestar.jvm.numbers.Arithmetic;
import dev.lodestar.jvm.numbers.Marked;
import dev.lodestar.jvm.numbers.WideValues;
import dev.lodestar.jvm.numbers.Word;
import dev.lodestar.jvm.runtime.JavaPrimitive;
import dev.lodestar.machine.code.Primitive;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Value;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** The primitives for arithmetic, comparisons, constants and {@code new}. */
public final class Operations {
    static final JavaPrimitive NON_NULL = thread -> thread.object(0);

    private Operations() {}

    /** Plain numbers need nothing of the thread. */
    public static Primitive arithmetic(int opcode) {
        boolean divides = Arithmetic.dividesIntegers(opcode);
        return (first, second, caller) -> {
            if (Marked.mixes(opcode, first, second)) {
                ClockArithmetic.watch(caller);
            }
            if (!WideValues.isWide(first) && !WideValues.isWide(second) && !(divides && second.equals(Word.ZERO))) {
                return Arithmetic.compute(opcode, first, second);
            }
            JavaPrimitive slow = thread -> {
                if (divides && thread.concrete(second).equals(Word.ZERO)) {
                    throw thread.raise("java/lang/ArithmeticException", "/ by zero");
                }
                return ClockArithmetic.compute(thread, opcode, first, second);
            };
            return slow.apply(first, second, caller);
        };
    }

    /** Whether a conditional jump on two integers is not taken. */
    static Primitive fails(int opcode) {
        JavaPrimitive slow = thread ->
                thread.concrete(ClockArithmetic.compute(thread, opcode, thread.operand(0), thread.operand(1)));
        return (first, second, caller) -> {
            Value taken = first instanceof Word && second instanceof Word
                    ? Arithmetic.compute(opcode, first, second)
                    : slow.apply(first, second, caller);
            return Compound.of(((Word) taken).bits == 0);
        };
    }

    /** Whether two references are the same; or, for false, whether they differ. */
    static Primitive same(boolean wanted) {
        return (first, second, caller) -> Compound.of(first.equals(second) == wanted);
    }

    static JavaPrimitive constant(Object constant) {
        return thread -> {
            if (constant instanceof String text) {
                return thread.string(text);
            }
            if (constant instanceof Type type && type.getSort() != Type.METHOD) {
                return thread.mirror(thread.linker().load(type));
            }
            throw thread.unsupported("method handles and dynamic constants are not modelled");
        };
    }

    static JavaPrimitive allocation(String name) {
        return thread -> {
            JvmClass type = thread.linker().load(name);
            if (type.is(Opcodes.ACC_ABSTRACT)) {
                throw thread.raise("java/lang/InstantiationError", type.javaName());
            }
            thread.initialise(type);
            return thread.objects.allocate(type);
        };
    }
}
