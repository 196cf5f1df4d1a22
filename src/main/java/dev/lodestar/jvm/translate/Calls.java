package dev.lodestar.jvm.translate;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.*;

import dev.lodestar.jvm.classes.JvmClass;
import dev.lodestar.jvm.classes.JvmMethod;
import dev.lodestar.jvm.classes.Models;
import dev.lodestar.jvm.runtime.JavaPrimitive;
import dev.lodestar.jvm.runtime.RunningThread;
import dev.lodestar.machine.value.Value;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** The primitives that find the function for a call. Each resolves its method when it first runs. */
final class Calls implements JavaPrimitive {
    private final MethodInsnNode call;
    private final JvmClass caller;
    private volatile @Nullable JvmMethod resolved;

    private Calls(MethodInsnNode call, JvmClass caller) {
        this.call = call;
        this.caller = caller;
    }

    static JavaPrimitive to(MethodInsnNode call, JvmMethod caller) {
        boolean readsClock = call.owner.equals("java/lang/System")
                && (call.name.equals("nanoTime") || call.name.equals("currentTimeMillis"));
        // The JDK's timed waits have to see that their time is up.
        return new Calls(
                readsClock && caller.owner.name.startsWith("java/util/concurrent/")
                        ? new MethodInsnNode(INVOKESTATIC, Models.PACKAGE + "Clock", call.name, call.desc)
                        : call,
                caller.owner);
    }

    static boolean mayTimeOut(MethodInsnNode call) {
        return call.owner.startsWith("java/util/concurrent/")
                && !call.owner.endsWith("/TimeUnit")
                && !call.name.equals("<init>")
                && (call.desc.contains("/TimeUnit;")
                        || call.desc.contains("/Duration;")
                        || call.name.matches("(await|park)(Nanos|Until)"));
    }

    /** The name tells the call from the others of its class. */
    static JavaPrimitive dynamic(JvmMethod caller, InvokeDynamicInsnNode call, String name) {
        String glue = caller.owner.name + "$$" + name;
        return thread -> {
            JvmClass type = thread.linker().known(glue);
            if (type == null) {
                ClassNode node = DynamicCalls.glue(glue, call);
                if (node == null) {
                    throw thread.unsupported("invokedynamic through "
                            + call.bsm.getOwner().replace('/', '.') + "." + call.bsm.getName() + " is not modelled");
                }
                node.nestHostClass = caller.owner.nestHost();
                type = thread.linker().define(node, caller.owner.isJdk);
            }
            return requireNonNull(type.methods.get(DynamicCalls.ENTRY + call.desc))
                    .code()
                    .bare;
        };
    }

    @Override
    public Value apply(RunningThread thread) {
        JvmMethod method = resolved == null ? resolve(thread) : resolved;
        if (call.getOpcode() == INVOKESTATIC) {
            thread.initialise(method.owner);
            return method.code().bare;
        }
        Value receiver = thread.object(0);
        JvmMethod selected = call.getOpcode() == INVOKESPECIAL
                ? method
                : thread.objects.typeOf(receiver).select(method);
        if (selected == null || selected.is(ACC_ABSTRACT)) {
            throw thread.raise("java/lang/AbstractMethodError", method.toString());
        }
        return selected.code().bare;
    }

    private JvmMethod resolve(RunningThread thread) {
        JvmClass owner = thread.linker().load(call.owner);
        boolean isSuperCall = call.getOpcode() == INVOKESPECIAL
                && !call.name.equals("<init>")
                && !call.itf
                && !owner.equals(caller)
                && caller.isSubtypeOf(owner.name)
                && caller.superclass != null;
        boolean isPolymorphic =
                call.owner.equals("java/lang/invoke/MethodHandle") && call.name.matches("invoke(Exact)?");
        JvmMethod method = isPolymorphic
                ? Invokers.gathering(thread.linker(), call.name, call.desc)
                : (isSuperCall ? requireNonNull(caller.superclass) : owner).resolve(call.name + call.desc);
        if (method == null && call.owner.startsWith("java/lang/invoke/")) {
            throw thread.unsupported(owner + "." + call.name + " is not modelled");
        }
        if (method == null || method.is(ACC_STATIC) != (call.getOpcode() == INVOKESTATIC)) {
            throw thread.raise("java/lang/NoSuchMethodError", owner + "." + call.name + call.desc);
        }
        resolved = method;
        return method;
    }
}
