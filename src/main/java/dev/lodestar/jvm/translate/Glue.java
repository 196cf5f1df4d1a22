package dev.lodestar.jvm.translate;

import static org.objectweb.asm.Opcodes.*;

import dev.lodestar.jvm.classes.Linker;
import java.util.function.IntConsumer;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.tree.ClassNode;

/** Writes one method of a class that Lodestar makes. */
public final class Glue extends GeneratorAdapter {
    public static final Type OBJECT = Type.getObjectType(Linker.OBJECT);
    public static final Type STRING = Type.getObjectType("java/lang/String");

    public Glue(ClassNode owner, int access, String name, String descriptor) {
        super(ASM9, owner.visitMethod(access, name, descriptor, null, null), access, name, descriptor);
    }

    public void callStatic(String owner, String name, Type result, Type... arguments) {
        visitMethodInsn(INVOKESTATIC, owner, name, Type.getMethodDescriptor(result, arguments), false);
    }

    /** Calls, reads or constructs what the handle names. For a constructor, the new object must be on the stack twice. */
    void invoke(Handle handle) {
        int opcode =
                switch (handle.getTag()) {
                    case H_GETFIELD -> GETFIELD;
                    case H_INVOKESTATIC -> INVOKESTATIC;
                    case H_INVOKEVIRTUAL -> INVOKEVIRTUAL;
                    case H_INVOKEINTERFACE -> INVOKEINTERFACE;
                    default -> INVOKESPECIAL;
                };
        if (opcode == GETFIELD) {
            visitFieldInsn(opcode, handle.getOwner(), handle.getName(), handle.getDesc());
        } else {
            visitMethodInsn(opcode, handle.getOwner(), handle.getName(), handle.getDesc(), handle.isInterface());
        }
    }

    /** Casts, widens, boxes or unboxes the value on the stack. */
    public void convert(Type from, Type to) {
        if (from.equals(to) || to.getSort() == Type.VOID) {
            return;
        }
        if (isPrimitive(from) && isPrimitive(to)) {
            cast(from, to);
        } else if (isPrimitive(from)) {
            valueOf(from);
        } else if (!isPrimitive(to)) {
            checkCast(to);
        } else if (from.getClassName().equals("java.lang.Character")) {
            unbox(Type.CHAR_TYPE);
            cast(Type.CHAR_TYPE, to);
        } else {
            unbox(to);
        }
    }

    /** Makes an array. The action pushes the element with that index. */
    void array(Type element, int length, IntConsumer action) {
        push(length);
        newArray(element);
        for (int index = 0; index < length; index++) {
            dup();
            push(index);
            action.accept(index);
            arrayStore(element);
        }
    }

    void loadBoxedArguments() {
        Type[] types = getArgumentTypes();
        array(OBJECT, types.length, index -> {
            loadArg(index);
            valueOf(types[index]);
        });
    }

    public static boolean isPrimitive(Type type) {
        return type.getSort() < Type.ARRAY;
    }

    /** Appends the value on the stack to the {@code StringBuilder} below it. */
    void append(Type type) {
        Type builder = Type.getObjectType("java/lang/StringBuilder");
        Type taken = !isPrimitive(type)
                ? OBJECT
                : type.getSort() == Type.BYTE || type.getSort() == Type.SHORT ? Type.INT_TYPE : type;
        visitMethodInsn(
                INVOKEVIRTUAL, builder.getInternalName(), "append", Type.getMethodDescriptor(builder, taken), false);
    }

    void append(String text) {
        if (!text.isEmpty()) {
            push(text);
            append(STRING);
        }
    }

    /** Makes an object with the constructor that takes nothing. */
    public void construct(String type) {
        visitTypeInsn(NEW, type);
        dup();
        visitMethodInsn(INVOKESPECIAL, type, "<init>", "()V", false);
    }

    void returnAsString() {
        visitMethodInsn(INVOKEVIRTUAL, Linker.OBJECT, "toString", "()Ljava/lang/String;", false);
        returnValue();
    }
}
