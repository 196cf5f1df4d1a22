package dev.lodestar.jvm.translate;

import static org.objectweb.asm.Opcodes.*;

import dev.lodestar.jvm.classes.Models;
import java.lang.invoke.LambdaMetafactory;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** Writes the class of a lambda or a method reference, as {@code LambdaMetafactory} would. */
final class Lambdas {
    private Lambdas() {}

    /** The factory makes an instance. One that captures nothing is a constant, as on a JVM. */
    static void write(ClassNode node, InvokeDynamicInsnNode call, Glue factory) {
        Type self = Type.getObjectType(node.name);
        Type[] captured = Type.getArgumentTypes(call.desc);
        node.interfaces.add(Type.getReturnType(call.desc).getInternalName());
        if (captured.length == 0) {
            factory.push(self);
            factory.callStatic(Models.PACKAGE + "Vm", "singleton", Glue.OBJECT, Type.getType(Class.class));
        } else {
            factory.newInstance(self);
        }
        for (int index = 0; index < captured.length; index++) {
            node.visitField(ACC_PRIVATE | ACC_FINAL, "arg$" + (index + 1), captured[index].getDescriptor(), null, null);
            factory.dup();
            factory.loadArg(index);
            factory.putField(self, "arg$" + (index + 1), captured[index]);
        }
        factory.returnValue();
        for (Type signature : signatures(node, call.bsmArgs)) {
            forward(node, call, signature);
        }
    }

    /** That of the interface's method, and its bridges. It adds the marker interfaces to the class. */
    private static List<Type> signatures(ClassNode node, Object[] arguments) {
        List<Type> signatures = new ArrayList<>(List.of((Type) arguments[0]));
        Iterator<Object> rest = Stream.of(arguments).skip(3).iterator();
        int flags = rest.hasNext() ? (Integer) rest.next() : 0;
        if ((flags & LambdaMetafactory.FLAG_SERIALIZABLE) != 0) {
            node.interfaces.add("java/io/Serializable");
        }
        for (int left = (flags & LambdaMetafactory.FLAG_MARKERS) != 0 ? (Integer) rest.next() : 0; left > 0; left--) {
            node.interfaces.add(((Type) rest.next()).getInternalName());
        }
        for (int left = (flags & LambdaMetafactory.FLAG_BRIDGES) != 0 ? (Integer) rest.next() : 0; left > 0; left--) {
            signatures.add((Type) rest.next());
        }
        return signatures;
    }

    private static void forward(ClassNode node, InvokeDynamicInsnNode call, Type signature) {
        Handle target = (Handle) call.bsmArgs[1];
        Type instantiated = (Type) call.bsmArgs[2];
        Type[] captured = Type.getArgumentTypes(call.desc);
        Type owner = Type.getObjectType(target.getOwner());
        boolean constructs = target.getTag() == H_NEWINVOKESPECIAL;
        List<Type> wanted =
                new ArrayList<>(constructs || target.getTag() == H_INVOKESTATIC ? List.of() : List.of(owner));
        wanted.addAll(List.of(Type.getArgumentTypes(target.getDesc())));
        Glue out = new Glue(node, ACC_PUBLIC, call.name, signature.getDescriptor());
        if (constructs) {
            out.newInstance(owner);
            out.dup();
        }
        for (int index = 0; index < captured.length; index++) {
            out.loadThis();
            out.getField(Type.getObjectType(node.name), "arg$" + (index + 1), captured[index]);
        }
        for (int index = 0; index < signature.getArgumentCount(); index++) {
            Type actual = instantiated.getArgumentTypes()[index];
            out.loadArg(index);
            out.convert(signature.getArgumentTypes()[index], actual);
            out.convert(actual, wanted.get(captured.length + index));
        }
        out.invoke(target);
        out.convert(constructs ? owner : Type.getReturnType(target.getDesc()), instantiated.getReturnType());
        out.returnValue();
    }
}
