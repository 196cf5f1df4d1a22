package dev.lodestar.jvm.classes;

import static org.objectweb.asm.Opcodes.*;

import java.util.stream.Stream;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Small additions to bytecode that is otherwise run as it stands. */
final class Patches {
    static final String HOST = Models.PACKAGE + "host/Host";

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

    /** A finalizer that only returns is none. */
    private static boolean isFinalized(JvmClass type) {
        JvmMethod finalizer = type.methods.get("finalize()V");
        return finalizer != null
                && Stream.of(finalizer.body().instructions.toArray())
                        .anyMatch(instruction -> instruction.getOpcode() >= 0 && instruction.getOpcode() != RETURN);
    }

    static void assume(MethodVisitor out, String assumption) {
        out.visitLdcInsn(assumption);
        out.visitMethodInsn(INVOKESTATIC, Models.PACKAGE + "Vm", "assume", "(Ljava/lang/String;)V", false);
    }
}
