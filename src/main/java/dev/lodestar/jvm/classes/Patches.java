package dev.lodestar.jvm.classes;

import static org.objectweb.asm.Opcodes.*;

import java.util.stream.Stream;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Small changes to bytecode that is otherwise run as it stands. */
final class Patches {
    static final String HOST = Models.PACKAGE + "host/Host";
    static final String VM = Models.PACKAGE + "Vm";

    private Patches() {}

    static MethodNode apply(JvmClass owner, MethodNode body) {
        if (body.name.equals("<init>") && !owner.isJdk && isFinalized(owner)) {
            MethodNode added = new MethodNode();
            assume(added, "no-garbage-collection");
            body.instructions.insert(added.instructions);
        }
        // What a model or an unfinished initialiser has not stored there must not turn into a NullPointerException.
        if (owner.name.equals("jdk/internal/access/SharedSecrets") && body.name.matches("get(?!JavaAWT).*")) {
            for (AbstractInsnNode instruction : body.instructions.toArray()) {
                if (instruction.getOpcode() == ARETURN) {
                    MethodNode added = new MethodNode();
                    added.visitLdcInsn(Type.getReturnType(body.desc));
                    added.visitMethodInsn(
                            INVOKESTATIC,
                            HOST,
                            "orRefusing",
                            "(Ljava/lang/Object;Ljava/lang/Class;)Ljava/lang/Object;",
                            false);
                    body.instructions.insertBefore(instruction, added.instructions);
                }
            }
        }
        return body;
    }

    /** Points each {@code Vm.original()} at the method of that name. False if there is none. */
    static boolean linkOriginal(JvmClass owner, MethodNode body, String alias) {
        boolean isLinked = false;
        for (AbstractInsnNode instruction : body.instructions.toArray()) {
            if (instruction instanceof MethodInsnNode call && call.owner.equals(VM) && call.name.equals("original")) {
                // The compiler has cast the result, and then unboxed it or thrown it away.
                if (call.getNext().getOpcode() == CHECKCAST) {
                    body.instructions.remove(call.getNext());
                }
                if (Type.getReturnType(body.desc).getSort() < Type.ARRAY) {
                    body.instructions.remove(call.getNext());
                }
                MethodNode added = new MethodNode();
                passArguments(added, body.access, body.desc)
                        .visitMethodInsn(callOf(body), owner.name, alias, body.desc, false);
                body.instructions.insert(call, added.instructions);
                body.instructions.remove(call);
                isLinked = true;
            }
        }
        return isLinked;
    }

    /** The body of a method such as {@code getInt}, which calls the model's one for all primitive types. */
    static MethodNode forPrimitive(JvmMethod special, MethodNode general) {
        MethodNode body = new MethodNode(general.access, special.name, special.descriptor, null, null);
        GeneratorAdapter out = passArguments(body, body.access, body.desc);
        Type[] arguments = out.getArgumentTypes();
        boolean writes = out.getReturnType().getSort() == Type.VOID;
        Type primitive = writes ? arguments[arguments.length - 1] : out.getReturnType();
        if (writes) {
            out.valueOf(primitive);
        }
        out.push(primitive);
        out.visitMethodInsn(callOf(general), special.owner.name, general.name, general.desc, false);
        out.unbox(out.getReturnType());
        out.returnValue();
        return body;
    }

    /** Pushes the receiver, if there is one, and the arguments. */
    private static GeneratorAdapter passArguments(MethodNode body, int access, String descriptor) {
        GeneratorAdapter out = new GeneratorAdapter(body, access, "", descriptor);
        if ((access & ACC_STATIC) == 0) {
            out.loadThis();
        }
        out.loadArgs();
        return out;
    }

    private static int callOf(MethodNode method) {
        return (method.access & ACC_STATIC) == 0 ? INVOKESPECIAL : INVOKESTATIC;
    }

    /** A finalizer that only returns is none. */
    private static boolean isFinalized(JvmClass type) {
        JvmMethod finalizer = type.methods.get("finalize()V");
        return finalizer != null
                && Stream.of(finalizer.body().instructions.toArray())
                        .anyMatch(instruction -> instruction.getOpcode() >= 0 && instruction.getOpcode() != RETURN);
    }

    static void assume(MethodVisitor out, String assumption) {
        out.visitLdcInsn(assumption);
        out.visitMethodInsn(INVOKESTATIC, VM, "assume", "(Ljava/lang/String;)V", false);
    }
}
