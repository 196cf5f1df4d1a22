package dev.lodestar.jvm.classes;

import static org.objectweb.asm.Opcodes.*;

import dev.lodestar.machine.code.Code;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodNode;

/** A method. Its bytecode is read, and translated, when it is first called. */
public final class JvmMethod {
    public final JvmClass owner;
    public final String name;
    public final String descriptor;
    public final int access;

    /** Whether Lodestar has written it, as a model or as glue. Traces do not show its frames. */
    public final boolean isHidden;

    private final Supplier<MethodNode> body;
    private volatile @Nullable Code code;

    JvmMethod(JvmClass owner, String name, String descriptor, int access, boolean isHidden, Supplier<MethodNode> body) {
        this.owner = owner;
        this.name = name;
        this.descriptor = descriptor;
        this.access = access;
        this.isHidden = isHidden;
        this.body = body;
    }

    public boolean is(int flags) {
        return (access & flags) != 0;
    }

    /** With the receiver. */
    public int arity() {
        return Type.getArgumentCount(descriptor) + (is(ACC_STATIC) ? 0 : 1);
    }

    public MethodNode body() {
        return body.get();
    }

    public Code code() {
        Code known = code;
        if (known == null) {
            synchronized (owner.linker) {
                known = code == null ? owner.linker.translator.apply(this) : code;
                code = known;
            }
        }
        return known;
    }

    /** It has the name and the descriptor of the other. */
    boolean overrides(JvmMethod other) {
        return equals(other)
                || (!is(ACC_PRIVATE | ACC_STATIC)
                        && (other.is(ACC_PUBLIC | ACC_PROTECTED)
                                || isHidden
                                || other.isHidden
                                || owner.packageName().equals(other.owner.packageName())));
    }

    @Override
    public String toString() {
        return owner.javaName() + "." + name;
    }
}
