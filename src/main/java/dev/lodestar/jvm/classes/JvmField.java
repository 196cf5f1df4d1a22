package dev.lodestar.jvm.classes;

import static org.objectweb.asm.Opcodes.*;
import static org.objectweb.asm.Opcodes.ACC_VOLATILE;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.FieldNode;

/** A field, and its place among the parts of an object, or of its class's static fields. */
public final class JvmField extends Location {
    public final JvmClass owner;
    public final String name;
    public final String descriptor;
    public final int access;
    public final int slot;

    /** The value that a static field has before any code runs, if the class file gives one. */
    public final @Nullable Object constant;

    /** Whether a model has declared that only one thread at a time can use it. */
    public final boolean isConfined;

    /** Whether it says that the assertions of a class of the JDK are off. */
    public final boolean isAssertionSwitch;

    JvmField(JvmClass owner, FieldNode node, int slot) {
        super(owner.name + node.name, (node.access & ACC_FINAL) != 0 || owner.name.equals("java/lang/String"));
        this.owner = owner;
        this.name = node.name;
        this.descriptor = node.desc;
        this.access = node.access;
        this.slot = slot;
        this.isAssertionSwitch = owner.isJdk && node.name.equals("$assertionsDisabled");
        this.constant = node.value;
        this.isConfined = Models.annotation(node.invisibleAnnotations, "Confined") != null;
    }

    public boolean isStatic() {
        return (access & ACC_STATIC) != 0;
    }

    public boolean isVolatile() {
        return (access & ACC_VOLATILE) != 0;
    }

    public boolean isFinal() {
        return (access & ACC_FINAL) != 0;
    }

    @Override
    public String toString() {
        return owner.shortName() + "." + name;
    }
}
