package dev.lodestar.jvm.translate;

import static org.objectweb.asm.Opcodes.*;

import dev.lodestar.jvm.classes.Location;
import dev.lodestar.jvm.numbers.WideValues;
import dev.lodestar.jvm.numbers.Word;
import dev.lodestar.jvm.runtime.ObjectHeap;
import dev.lodestar.jvm.runtime.RunningThread;
import dev.lodestar.machine.code.CellUsage;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Value;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** The kinds of access that {@code VarHandle} and {@code Unsafe} have. Memory is sequentially consistent, so their orderings are all one. */
public enum AtomicAccess {
    GET(0),
    SET(1),
    COMPARE_AND_SET(2),
    COMPARE_AND_EXCHANGE(2),
    GET_AND_SET(1),
    GET_AND_ADD(1),
    GET_AND_BITWISE_OR(1),
    GET_AND_BITWISE_AND(1),
    GET_AND_BITWISE_XOR(1);

    private static final Pattern NAME = Pattern.compile(
            "(?:weak)?(.*?)(?:Ordered)?(?:Reference|Object|Boolean|Byte|Char|Short|Int|Long|Float|Double)?(?:Volatile|Acquire|Release|Opaque|Plain|Unaligned)?");

    /** How many values it takes. */
    public final int values;

    AtomicAccess(int values) {
        this.values = values;
    }

    /** Null for a method that is no access. */
    public static @Nullable AtomicAccess named(String method) {
        Matcher matcher = NAME.matcher(method);
        String stem =
                matcher.matches() ? matcher.group(1).replace("Swap", "Set").replace("put", "set") : "";
        return Stream.of(values())
                .filter(kind -> kind.name().replace("_", "").equalsIgnoreCase(stem))
                .findFirst()
                .orElse(null);
    }

    /** On a slot that has the type with that descriptor. An operand that it does not take is ignored. */
    public Value apply(RunningThread thread, Value object, int slot, char type, Value first, Value second) {
        ObjectHeap objects = thread.objects;
        Location location = objects.locationOf(object, slot);
        if (this == SET) {
            objects.write(object, slot, location, first);
            return Compound.UNIT;
        }
        if (this == GET) {
            return objects.read(object, slot, location);
        }
        objects.beforeAccesses(object, slot, 1, location, CellUsage.WRITE);
        Value old = objects.read(object, slot, location);
        boolean writes = values == 1 || isSame(thread, old, first);
        Value changed = !writes ? old : values == 2 ? second : combined(thread, type, old, first);
        if (writes) {
            objects.write(object, slot, location, changed);
        }
        objects.show(values == 1 ? "update" : writes ? "CAS" : "failed CAS", object, slot, location, changed);
        return this == COMPARE_AND_SET ? Word.of(writes) : old;
    }

    private static boolean isSame(RunningThread thread, Value one, Value two) {
        boolean areIntegers = WideValues.isInteger(one) && WideValues.isInteger(two);
        return areIntegers
                ? thread.concrete(thread.compute(IF_ICMPEQ, one, two)).equals(Word.ONE)
                : thread.concrete(one).equals(thread.concrete(two));
    }

    private Value combined(RunningThread thread, char type, Value old, Value operand) {
        if (this == GET_AND_SET) {
            return operand;
        }
        int opcode = this == GET_AND_ADD
                ? IADD
                : this == GET_AND_BITWISE_OR ? IOR : this == GET_AND_BITWISE_AND ? IAND : IXOR;
        return ArrayAccess.narrowed(
                thread, thread.compute(Type.getType(String.valueOf(type)).getOpcode(opcode), old, operand), type);
    }
}
