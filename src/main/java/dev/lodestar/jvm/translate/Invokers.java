package dev.lodestar.jvm.translate;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.*;

import dev.lodestar.jvm.classes.JvmMethod;
import dev.lodestar.jvm.classes.Linker;
import dev.lodestar.machine.code.Code;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/** Writes the bytecode by which reflection and method handles call a method, with their arguments in an array. */
public final class Invokers {
    private static final String METHOD = "invoke";
    private static final String SPREADING = "(Ljava/lang/Object;[Ljava/lang/Object;)Ljava/lang/Object;";

    private Invokers() {}

    /** The function takes a receiver, which it may ignore, and the array. */
    public static Code spreading(JvmMethod target) {
        ClassNode node = Linker.bare(target.owner.name + "$$" + target.name + target.descriptor, ACC_SYNTHETIC);
        Glue out = new Glue(node, ACC_STATIC, METHOD, SPREADING);
        Type owner = Type.getObjectType(target.owner.name);
        boolean constructs = target.name.equals("<init>");
        if (constructs) {
            out.newInstance(owner);
            out.dup();
        } else if (!target.is(ACC_STATIC)) {
            out.loadArg(0);
            out.checkCast(owner);
        }
        Type[] parameters = Type.getArgumentTypes(target.descriptor);
        for (int index = 0; index < parameters.length; index++) {
            out.loadArg(1);
            out.push(index);
            out.arrayLoad(Glue.OBJECT);
            out.convert(Glue.OBJECT, parameters[index]);
        }
        out.visitMethodInsn(
                constructs ? INVOKESPECIAL : target.is(ACC_STATIC) ? INVOKESTATIC : INVOKEVIRTUAL,
                owner.getInternalName(),
                target.name,
                target.descriptor,
                false);
        out.valueOf(constructs ? owner : Type.getReturnType(target.descriptor));
        out.returnValue();
        return requireNonNull(target.owner.linker.define(node, true).methods.get(METHOD + SPREADING))
                .code();
    }

    /** What stands for {@code invoke} or {@code invokeExact} on a method handle, at a call with this descriptor. */
    static JvmMethod gathering(Linker linker, String name, String descriptor) {
        ClassNode node = Linker.bare("java/lang/invoke/MethodHandle$$" + name + descriptor, ACC_SYNTHETIC);
        Glue out = new Glue(node, ACC_PRIVATE, METHOD, descriptor);
        Type[] parameters = Type.getArgumentTypes(descriptor);
        out.loadThis();
        out.push(name.equals("invokeExact"));
        out.array(
                Type.getType(Class.class),
                parameters.length + 1,
                index -> out.push(index < parameters.length ? parameters[index] : Type.getReturnType(descriptor)));
        out.loadBoxedArguments();
        out.visitMethodInsn(
                INVOKEVIRTUAL,
                "java/lang/invoke/MethodHandle",
                "call",
                "(Z[Ljava/lang/Class;[Ljava/lang/Object;)Ljava/lang/Object;",
                false);
        out.convert(Glue.OBJECT, Type.getReturnType(descriptor));
        out.returnValue();
        return requireNonNull(linker.define(node, true).methods.get(METHOD + descriptor));
    }
}
