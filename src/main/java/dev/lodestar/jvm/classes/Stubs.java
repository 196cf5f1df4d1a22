package dev.lodestar.jvm.classes;

import static org.objectweb.asm.Opcodes.*;

import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.tree.MethodNode;

/** Writes the methods of the loggers and streams that drop what they get. */
final class Stubs {
    private static final String LOGGERS =
            ".*(Log(ger|Manager|Factory|Builder|gerFactory|gingEventBuilder)?|Category|PrintStream|Appendable)";

    private Stubs() {}

    /** A string or an array that it gives is empty, and an object that is a logger's is a dropped one. */
    static JvmMethod of(JvmClass owner, String name, String descriptor, int access) {
        int flags = access & ~(ACC_NATIVE | ACC_ABSTRACT | ACC_SYNCHRONIZED);
        return new JvmMethod(owner, name, descriptor, flags, true, () -> {
            MethodNode body = new MethodNode(flags, name, descriptor, null, null);
            GeneratorAdapter out = new GeneratorAdapter(body, flags, name, descriptor);
            Type result = Type.getReturnType(descriptor);
            boolean givesLogger = result.getClassName().matches(LOGGERS) && !name.equals("getParent");
            if (!owner.name.equals("jdk/internal/misc/CDS")) {
                noteArguments(out, owner.isSubtypeOf("java/io/PrintStream") && name.matches("printf|format"));
                if (!givesLogger && result.getSort() != Type.VOID) {
                    Patches.assume(out, "no-output");
                }
            }
            if (givesLogger) {
                out.push(result);
                out.visitMethodInsn(
                        INVOKESTATIC, Patches.VM, "dropped", "(Ljava/lang/Class;)Ljava/lang/Object;", false);
            } else if (result.getClassName().equals("java.lang.String")) {
                out.push("");
            } else if (result.getSort() == Type.ARRAY) {
                out.push(0);
                out.newArray(Type.getType(result.getDescriptor().substring(1)));
            } else {
                out.visitInsn(
                        switch (result.getSort()) {
                            case Type.LONG -> LCONST_0;
                            case Type.FLOAT -> FCONST_0;
                            case Type.DOUBLE -> DCONST_0;
                            case Type.OBJECT -> ACONST_NULL;
                            default -> ICONST_0;
                        });
            }
            out.returnValue();
            return body;
        });
    }

    private static void noteArguments(GeneratorAdapter out, boolean formats) {
        Type[] arguments = out.getArgumentTypes();
        for (int index = 0; index < arguments.length; index++) {
            if (arguments[index].getSort() >= Type.ARRAY
                    && !arguments[index].getClassName().equals("java.lang.String")) {
                out.loadArg(index);
                out.visitMethodInsn(INVOKESTATIC, Patches.HOST, "drop", "(Ljava/lang/Object;)V", false);
            }
        }
        if (formats) {
            out.loadArgs(arguments.length - 2, 2);
            out.visitMethodInsn(
                    INVOKESTATIC, Patches.HOST, "dropFormat", "(Ljava/lang/String;[Ljava/lang/Object;)V", false);
        }
    }
}
