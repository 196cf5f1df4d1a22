package dev.lodestar.jvm.translate;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.*;

import dev.lodestar.jvm.classes.JvmClass;
import dev.lodestar.jvm.numbers.Word;
import dev.lodestar.jvm.runtime.ImageObject;
import dev.lodestar.jvm.runtime.JavaPrimitive;
import dev.lodestar.jvm.runtime.RunningThread;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Value;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/** A call of one of the access methods of {@code VarHandle}, whose types are those of the call. */
final class VarHandleAccess implements JavaPrimitive {
    private static final String HANDLE = "java/lang/invoke/VarHandle";

    private final AtomicAccess kind;
    private final Type[] arguments;
    private final Type result;

    private VarHandleAccess(AtomicAccess kind, String descriptor) {
        this.kind = kind;
        this.arguments = Type.getArgumentTypes(descriptor);
        this.result = Type.getReturnType(descriptor);
    }

    /** Null for any other call. */
    static @Nullable VarHandleAccess of(MethodInsnNode call) {
        AtomicAccess kind = call.owner.equals(HANDLE) ? AtomicAccess.named(call.name) : null;
        return kind == null ? null : new VarHandleAccess(kind, call.desc);
    }

    /** The fields of a handle are those of {@code VarHandleModel}. */
    @Override
    public Value apply(RunningThread thread) {
        JvmClass model = thread.linker().load(HANDLE);
        Value[] handle = thread.objects.parts(thread.object(0));
        JvmClass owner = requireNonNull(((ImageObject) handle[model.slot("owner")]).owner);
        JvmClass type = requireNonNull(((ImageObject) handle[model.slot("type")]).owner);
        int slot = (int) ((Word) handle[model.slot("slot")]).bits;
        int coordinates = owner.component != null ? 2 : handle[model.slot("isStatic")].equals(Word.ONE) ? 0 : 1;
        if (arguments.length != coordinates + kind.values) {
            throw thread.raise("java/lang/invoke/WrongMethodTypeException", null);
        }
        if (coordinates == 0) {
            thread.initialise(owner);
        }
        Value object = coordinates == 0
                ? thread.world.image().statics(owner)
                : TypeTests.cast(thread, thread.object(1), owner.name);
        Type own = Type.getType(type.descriptor());
        Value[] values = {Compound.UNIT, Compound.UNIT};
        for (int index = 0; index < kind.values; index++) {
            values[index] =
                    converted(thread, thread.operand(1 + coordinates + index), arguments[coordinates + index], own);
        }
        if (coordinates == 2 && kind.values > 0 && !type.isPrimitive()) {
            ArrayAccess.storable(thread, object, values[kind.values - 1]);
        }
        char letter = type.descriptor().charAt(0);
        Value got = coordinates == 2 && !type.equals(owner.component)
                ? ByteViews.access(thread, kind, object, thread.integer(2), letter, slot != 0, values[0])
                : kind.apply(
                        thread,
                        object,
                        coordinates == 2 ? ArrayAccess.slot(thread, object, thread.operand(2)) : slot,
                        letter,
                        values[0],
                        values[1]);
        return result.getSort() == Type.VOID || kind == AtomicAccess.COMPARE_AND_SET
                ? got
                : converted(thread, got, own, result);
    }

    private static Value converted(RunningThread thread, Value value, Type from, Type to) {
        if (!Glue.isPrimitive(from) && !Glue.isPrimitive(to)) {
            return TypeTests.cast(thread, value, to.getInternalName());
        }
        if (from.equals(to)
                || (from.getSort() <= Type.INT && (to.getSort() == Type.INT || to.getSort() == Type.LONG))) {
            return value;
        }
        if (to.getSort() == Type.DOUBLE && Glue.isPrimitive(from)) {
            return thread.compute(from.getSort() == Type.FLOAT ? F2D : L2D, value, Compound.UNIT);
        }
        throw thread.unsupported(
                "a VarHandle that converts " + from.getClassName() + " to " + to.getClassName() + " is not modelled");
    }
}
