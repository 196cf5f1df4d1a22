package dev.lodestar.jvm.translate;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.*;

import dev.lodestar.jvm.classes.JvmClass;
import dev.lodestar.jvm.numbers.Word;
import dev.lodestar.jvm.runtime.Image;
import dev.lodestar.jvm.runtime.ImageObject;
import dev.lodestar.jvm.runtime.JavaPrimitive;
import dev.lodestar.jvm.runtime.RunningThread;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Value;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/** A call of one of the access methods of {@code VarHandle}, whose types are those of the call. */
final class VarHandleAccess implements JavaPrimitive {
    private static final String HANDLE = "java/lang/invoke/VarHandle";
    private static final String WRONG_TYPE = "java/lang/invoke/WrongMethodTypeException";

    private final AtomicAccess kind;
    private final Type[] arguments;
    private final Type result;

    /** Whether the call is a plain read or write. */
    private final boolean isPlain;

    private VarHandleAccess(AtomicAccess kind, String name, String descriptor) {
        this.isPlain = name.equals("get") || name.equals("set");
        this.kind = kind;
        this.arguments = Type.getArgumentTypes(descriptor);
        this.result = Type.getReturnType(descriptor);
    }

    /** Null for any other call. */
    static @Nullable VarHandleAccess of(MethodInsnNode call) {
        AtomicAccess kind = call.owner.equals(HANDLE) ? AtomicAccess.named(call.name) : null;
        return kind == null ? null : new VarHandleAccess(kind, call.name, call.desc);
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
        Type own = Type.getType(type.descriptor());
        boolean isView = coordinates == 2 && !type.equals(owner.component);
        if (isView && !isPlain) {
            throw thread.unsupported("an access to a view of bytes that is not plain is not modelled");
        }
        Type[] wanted = new Type[coordinates + kind.values];
        Arrays.setAll(
                wanted,
                index -> index >= coordinates ? own : index == 0 ? Type.getObjectType(owner.name) : Type.INT_TYPE);
        Type given = kind == AtomicAccess.SET
                ? Type.VOID_TYPE
                : kind == AtomicAccess.COMPARE_AND_SET ? Type.BOOLEAN_TYPE : own;
        if (handle[model.slot("isExact")].equals(Word.ONE)
                && !(Arrays.equals(wanted, arguments) && given.equals(result))) {
            throw thread.raise(WRONG_TYPE, "the handle has another type than the call");
        }
        if (!isSupported(own, handle[model.slot("isFinal")].equals(Word.ONE))) {
            throw thread.raise("java/lang/UnsupportedOperationException", null);
        }
        boolean fits = arguments.length == wanted.length && Conversions.isPossible(thread.linker(), given, result);
        for (int index = 0; fits && index < wanted.length; index++) {
            fits = Conversions.isPossible(thread.linker(), arguments[index], wanted[index]);
        }
        if (!fits) {
            throw thread.raise(WRONG_TYPE, "the handle cannot be converted to the type of the call");
        }
        Value[] operands = new Value[coordinates + 2];
        Arrays.setAll(
                operands,
                index -> index < wanted.length
                        ? Conversions.apply(thread, thread.operand(1 + index), arguments[index], wanted[index])
                        : Compound.UNIT);
        Value object = coordinates == 0 ? Image.usableStatics(thread, owner) : thread.object(1);
        char letter = type.descriptor().charAt(0);
        Value got;
        if (isView) {
            got = ByteViews.access(
                    thread, kind, object, ((Word) thread.concrete(operands[1])).bits, letter, slot != 0, operands[2]);
        } else {
            int place = coordinates == 2 ? ArrayAccess.slot(thread, object, operands[1]) : slot;
            if (coordinates == 2 && kind.values > 0 && !type.isPrimitive()) {
                ArrayAccess.storable(thread, object, operands[wanted.length - 1]);
            }
            got = kind.apply(thread, object, place, letter, operands[coordinates], operands[coordinates + 1]);
        }
        return result.getSort() == Type.VOID ? Compound.UNIT : Conversions.apply(thread, got, given, result);
    }

    private boolean isSupported(Type type, boolean isFinal) {
        return switch (kind) {
            case GET -> true;
            case SET, COMPARE_AND_SET, COMPARE_AND_EXCHANGE, GET_AND_SET -> !isFinal;
            case GET_AND_ADD -> !isFinal && Glue.isPrimitive(type) && type.getSort() != Type.BOOLEAN;
            case GET_AND_BITWISE_OR, GET_AND_BITWISE_AND, GET_AND_BITWISE_XOR ->
                !isFinal && (type.getSort() <= Type.INT || type.getSort() == Type.LONG);
        };
    }
}
