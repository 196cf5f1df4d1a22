package dev.lodestar.jvm.translate;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.*;

import dev.lodestar.jvm.classes.JvmClass;
import dev.lodestar.jvm.classes.Location;
import dev.lodestar.jvm.numbers.Word;
import dev.lodestar.jvm.runtime.JavaPrimitive;
import dev.lodestar.jvm.runtime.Null;
import dev.lodestar.jvm.runtime.RunningThread;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Value;
import java.util.Arrays;

/** The primitives for arrays. */
public final class ArrayAccess {
    static final JavaPrimitive LENGTH = thread -> Word.of(thread.objects.length(thread.object(0)));

    static final JavaPrimitive LOAD = thread -> {
        Value array = thread.object(0);
        int slot = slot(thread, array, thread.operand(1));
        return ClockArithmetic.element(
                thread, thread.operand(1), thread.objects.read(array, slot, thread.objects.locationOf(array, slot)));
    };

    static final JavaPrimitive STORE = thread -> {
        Value array = thread.object(0);
        int slot = slot(thread, array, thread.operand(1));
        thread.objects.write(
                array, slot, thread.objects.locationOf(array, slot), storable(thread, array, thread.operand(2)));
        return Compound.UNIT;
    };

    private ArrayAccess() {}

    static int slot(RunningThread thread, Value array, Value index) {
        long place = ((Word) thread.concrete(index)).bits;
        int length = thread.objects.length(array);
        if (place < 0 || place >= length) {
            throw thread.raise(
                    "java/lang/ArrayIndexOutOfBoundsException",
                    "Index " + place + " out of bounds for length " + length);
        }
        return JvmClass.FIRST_SLOT + (int) place;
    }

    /** The value as the array would hold it. */
    public static Value storable(RunningThread thread, Value array, Value value) {
        JvmClass component = requireNonNull(thread.objects.typeOf(array).component);
        if (!component.isPrimitive()
                && !Null.is(value)
                && !thread.objects.typeOf(value).isSubtypeOf(component.name)) {
            throw thread.raise(
                    "java/lang/ArrayStoreException",
                    thread.objects.typeOf(value).javaName());
        }
        return component.isPrimitive()
                ? narrowed(thread, value, component.descriptor().charAt(0))
                : value;
    }

    public static Value narrowed(RunningThread thread, Value value, char type) {
        return switch (type) {
            case 'Z' -> thread.compute(IAND, value, Word.ONE);
            case 'B', 'C', 'S' -> thread.compute(I2B + "BCS".indexOf(type), value, Compound.UNIT);
            default -> value;
        };
    }

    static JavaPrimitive allocation(String type, int dimensions, Location site) {
        return thread -> {
            long[] lengths = new long[dimensions];
            Arrays.setAll(lengths, thread::integer);
            // A negative length counts even behind a zero.
            for (long length : lengths) {
                if (length < 0) {
                    throw thread.raise("java/lang/NegativeArraySizeException", Long.toString(length));
                }
            }
            return allocate(thread, thread.linker().load(type), lengths, 0, site);
        };
    }

    private static Value allocate(RunningThread thread, JvmClass type, long[] lengths, int depth, Location site) {
        Value array = thread.objects.allocateArray(type, lengths[depth], site);
        for (int index = 0; depth + 1 < lengths.length && index < lengths[depth]; index++) {
            Value inner = allocate(thread, requireNonNull(type.component), lengths, depth + 1, site);
            thread.objects.edit(array)[JvmClass.FIRST_SLOT + index] = inner;
        }
        return array;
    }
}
