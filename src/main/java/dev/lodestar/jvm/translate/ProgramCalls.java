package dev.lodestar.jvm.translate;

import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;

import dev.lodestar.jvm.classes.JvmMethod;
import dev.lodestar.jvm.classes.Linker;
import dev.lodestar.jvm.classes.Models;
import dev.lodestar.jvm.runtime.Assumption;
import dev.lodestar.jvm.runtime.JavaPrimitive;
import dev.lodestar.machine.value.Compound;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.MethodInsnNode;

/** The calls that mean more in the program than in the JDK, whose own uses of them are right whatever a JVM makes of them. */
final class ProgramCalls {
    private static final String SPURIOUS = Models.PACKAGE + "concurrent/Spurious";
    private static final String CONDITION = "java/util/concurrent/locks/Condition";

    static final MethodInsnNode FAILS_SPURIOUSLY = new MethodInsnNode(INVOKESTATIC, SPURIOUS, "fails", "()Z");

    static final JavaPrimitive ASSUME_CONSISTENCY = thread -> {
        thread.assume(Assumption.SEQUENTIAL_CONSISTENCY);
        return Compound.UNIT;
    };

    private static final Pattern ACCESS_MODE = Pattern.compile(
            ".*(Plain|Opaque|Acquire|Release)|lazySet|putOrdered.*|weakCompareAndSet.*|(get|set|put)(Object|Boolean|Byte|Char|Short|Int|Long|Float|Double)?");

    private ProgramCalls() {}

    /** A wait on a condition goes through the model that lets it end for no reason. */
    static MethodInsnNode standIn(MethodInsnNode call) {
        boolean awaits = call.name.startsWith("await")
                && (call.owner.equals(CONDITION) || call.owner.matches("java/util/concurrent/locks/.*ConditionObject"));
        return awaits && call.getOpcode() != INVOKESPECIAL
                ? new MethodInsnNode(INVOKESTATIC, SPURIOUS, call.name, "(L" + CONDITION + ";" + call.desc.substring(1))
                : call;
    }

    /** The class of the JDK whose method the call names, if that is an access to memory that may be weak. */
    static @Nullable String ownerOfAccess(MethodInsnNode call, Linker linker) {
        if (!ACCESS_MODE.matcher(call.name).matches()) {
            return null;
        } else if (call.owner.equals("java/lang/invoke/VarHandle") || call.owner.endsWith("/misc/Unsafe")) {
            return call.owner;
        } else if (call.name.matches("(get|set|put)\\p{Alpha}*")
                && !call.name.matches(".*(Plain|Opaque|Acquire|Release)")) {
            return null;
        }
        try {
            JvmMethod method = linker.load(call.owner).resolve(call.name + call.desc);
            return method != null && method.owner.name.startsWith("java/util/concurrent/atomic/")
                    ? method.owner.name
                    : null;
        } catch (Linker.MissingClass missing) {
            return null; // The call says so if it is ever made.
        }
    }

    /** That of a {@code VarHandle} is volatile unless its name says otherwise, and that of an atomic class is plain. */
    static boolean isWeakerThanVolatile(String owner, String name) {
        return !name.equals(owner.startsWith("java/util/") ? "weakCompareAndSetVolatile" : "weakCompareAndSet");
    }
}
