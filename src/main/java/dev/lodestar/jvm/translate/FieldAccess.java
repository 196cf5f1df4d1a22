package dev.lodestar.jvm.translate;

import static org.objectweb.asm.Opcodes.*;

import dev.lodestar.jvm.classes.JvmClass;
import dev.lodestar.jvm.classes.JvmField;
import dev.lodestar.jvm.classes.Models;
import dev.lodestar.jvm.numbers.Word;
import dev.lodestar.jvm.runtime.Assumption;
import dev.lodestar.jvm.runtime.Image;
import dev.lodestar.jvm.runtime.JavaPrimitive;
import dev.lodestar.jvm.runtime.RunningThread;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Value;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.FieldInsnNode;

/** Reads or writes a field, which it resolves when it first runs. */
final class FieldAccess implements JavaPrimitive {
    private final FieldInsnNode reference;
    private volatile @Nullable JvmField resolved;
    private boolean isSalt;

    FieldAccess(FieldInsnNode reference) {
        this.reference = reference;
    }

    @Override
    public Value apply(RunningThread thread) {
        JvmField field = resolved == null ? resolve(thread) : resolved;
        // The JDK's assertions are off, even in a class whose initialiser could not finish.
        if (field.isAssertionSwitch && reference.getOpcode() == GETSTATIC) {
            return Word.ONE;
        }
        if (isSalt) {
            thread.assume(Assumption.ITERATION_ORDER);
        }
        Value object = field.isStatic() ? Image.usableStatics(thread, field.owner) : thread.object(0);
        if (reference.getOpcode() == GETFIELD || reference.getOpcode() == GETSTATIC) {
            return thread.objects.read(object, field.slot, field);
        }
        thread.objects.write(object, field.slot, field, thread.operand(field.isStatic() ? 0 : 1));
        return Compound.UNIT;
    }

    private JvmField resolve(RunningThread thread) {
        JvmClass owner = thread.linker().load(reference.owner);
        // A model may declare a field with a looser type than the JDK does.
        JvmField field = owner.field(reference.name, Models.has(owner.name) ? null : reference.desc);
        if (field == null && owner.isJdk) {
            throw thread.unsupported("the field " + owner + "." + reference.name + " is not modelled");
        }
        if (field == null || field.isStatic() != (reference.getOpcode() <= PUTSTATIC)) {
            throw thread.raise("java/lang/NoSuchFieldError", owner + "." + reference.name);
        }
        isSalt = FixedValues.isSalt(field);
        resolved = field;
        return field;
    }
}
