package dev.lodestar.jvm.translate;

import static org.objectweb.asm.Opcodes.*;

import dev.lodestar.jvm.classes.JvmClass;
import dev.lodestar.jvm.classes.Linker;
import dev.lodestar.jvm.numbers.Marked;
import dev.lodestar.jvm.numbers.Word;
import dev.lodestar.jvm.runtime.Null;
import dev.lodestar.jvm.runtime.RunningThread;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Value;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** The conversions that handles make between the types of a call and their own: casts, widening, boxing and unboxing. */
public final class Conversions {
    private static final String LETTERS = "ZCBSIJFD";
    private static final List<String> BOXES = Stream.of(
                    "Boolean", "Character", "Byte", "Short", "Integer", "Long", "Float", "Double")
            .map(name -> "java/lang/" + name)
            .toList();

    private Conversions() {}

    /** Whether it succeeds for some value. */
    public static boolean isPossible(Linker linker, Type from, Type to) {
        if (from.getSort() == Type.VOID || to.getSort() == Type.VOID) {
            return true;
        } else if (Glue.isPrimitive(from)) {
            return Glue.isPrimitive(to)
                    ? widens(from, to)
                    : linker.load(box(from)).isSubtypeOf(to.getInternalName());
        }
        return !Glue.isPrimitive(to)
                || linker.load(box(to)).isSubtypeOf(from.getInternalName())
                || widens(unboxed(from.getInternalName()), to);
    }

    private static boolean widens(@Nullable Type from, Type to) {
        return from != null
                && (from.equals(to)
                        || (from.getSort() != Type.BOOLEAN
                                && rank(from) < rank(to)
                                && rank(to) >= LETTERS.indexOf(from.getSort() == Type.CHAR ? 'I' : 'S')));
    }

    private static int rank(Type primitive) {
        return LETTERS.indexOf(primitive.getDescriptor());
    }

    static String box(Type primitive) {
        return BOXES.get(rank(primitive));
    }

    private static @Nullable Type unboxed(String box) {
        return BOXES.contains(box) ? Type.getType(String.valueOf(LETTERS.charAt(BOXES.indexOf(box)))) : null;
    }

    /** For a conversion that is possible. */
    static Value apply(RunningThread thread, Value value, Type from, Type to) {
        if (!Glue.isPrimitive(to)) {
            return Glue.isPrimitive(from)
                    ? boxed(thread, value, from)
                    : TypeTests.cast(thread, value, to.getInternalName());
        } else if (Glue.isPrimitive(from)) {
            boolean isReal = from.getSort() == Type.FLOAT || from.getSort() == Type.DOUBLE;
            return from.equals(to) || rank(to) < LETTERS.indexOf('F')
                    ? value
                    : thread.compute(isReal ? F2D : to.getSort() == Type.FLOAT ? L2F : L2D, value, Compound.UNIT);
        } else if (Null.is(value)) {
            throw thread.raise("java/lang/NullPointerException", "a reference is null");
        }
        JvmClass type = thread.objects.typeOf(value);
        Type own = unboxed(type.name);
        if (own == null || !widens(own, to)) {
            throw thread.raise("java/lang/ClassCastException", "a " + type + " is no " + to.getClassName());
        }
        return apply(thread, thread.objects.parts(value)[type.slot("value")], own, to);
    }

    /** As {@code valueOf} does it, so that small numbers have one box each. */
    private static Value boxed(RunningThread thread, Value value, Type primitive) {
        JvmClass type = thread.linker().load(box(primitive));
        thread.initialise(type);
        if (primitive.getSort() == Type.BOOLEAN) {
            return constant(thread, type, thread.concrete(value).equals(Word.ZERO) ? "FALSE" : "TRUE");
        }
        long least = primitive.getSort() == Type.CHAR ? 0 : Byte.MIN_VALUE;
        // A clock's reading would lose its mark in a box of the cache.
        if (rank(primitive) < LETTERS.indexOf('F')
                && Marked.kindOf(value) == null
                && !isBelow(thread, value, least)
                && isBelow(thread, value, Byte.MAX_VALUE + 1)) {
            JvmClass cache = thread.linker().load(type.name + "$" + type.shortName() + "Cache");
            thread.initialise(cache);
            int index = (int) (((Word) thread.concrete(value)).bits - least);
            return thread.objects.parts(constant(thread, cache, "cache"))[JvmClass.FIRST_SLOT + index];
        }
        Value box = thread.objects.allocate(type);
        thread.objects.edit(box)[type.slot("value")] = value;
        return box;
    }

    private static boolean isBelow(RunningThread thread, Value value, long bound) {
        return thread.concrete(thread.compute(IF_ICMPLT, value, Word.of(bound))).equals(Word.ONE);
    }

    private static Value constant(RunningThread thread, JvmClass owner, String field) {
        return thread.objects.parts(thread.world.image().statics(owner))[owner.slot(field)];
    }
}
