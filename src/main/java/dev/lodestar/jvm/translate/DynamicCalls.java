package dev.lodestar.jvm.translate;

import static org.objectweb.asm.Opcodes.*;

import dev.lodestar.jvm.classes.Linker;
import dev.lodestar.jvm.classes.Models;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** Writes plain bytecode for the kinds of {@code invokedynamic} that Java compilers emit. */
final class DynamicCalls {
    /** The static method that takes the call's place. */
    static final String ENTRY = "call$";

    private final ClassNode node;
    private final InvokeDynamicInsnNode call;
    private final Type[] operands;
    private final Glue out;

    private DynamicCalls(String name, InvokeDynamicInsnNode call) {
        this.node = Linker.bare(name, ACC_FINAL | ACC_SYNTHETIC);
        this.call = call;
        this.operands = Type.getArgumentTypes(call.desc);
        this.out = new Glue(node, ACC_STATIC, ENTRY, call.desc);
    }

    /** Null for another kind. */
    static @Nullable ClassNode glue(String name, InvokeDynamicInsnNode call) {
        DynamicCalls writer = new DynamicCalls(name, call);
        switch (call.bsm.getOwner()) {
            case "java/lang/invoke/LambdaMetafactory" -> Lambdas.write(writer.node, call, writer.out);
            case "java/lang/invoke/StringConcatFactory" -> writer.concatenation();
            case "java/lang/runtime/ObjectMethods" -> writer.recordMethod();
            case "java/lang/runtime/SwitchBootstraps" -> writer.patternSwitch();
            default -> {
                return null;
            }
        }
        return writer.node;
    }

    private void concatenation() {
        String recipe = call.bsmArgs.length == 0 ? "\1".repeat(operands.length) : (String) call.bsmArgs[0];
        out.construct("java/lang/StringBuilder");
        StringBuilder literal = new StringBuilder();
        for (int at = 0, operand = 0, constant = 1; at < recipe.length(); at++) {
            if (recipe.charAt(at) == '\1') {
                out.append(literal.toString());
                literal.setLength(0);
                out.loadArg(operand);
                out.append(operands[operand++]);
            } else {
                literal.append(
                        recipe.charAt(at) == '\2' ? call.bsmArgs[constant++].toString() : recipe.substring(at, at + 1));
            }
        }
        out.append(literal.toString());
        out.returnAsString();
    }

    private void recordMethod() {
        List<Handle> components =
                Stream.of(call.bsmArgs).skip(2).map(Handle.class::cast).toList();
        switch (call.name) {
            case "toString" -> recordText(components);
            case "equals" -> recordEquality(components);
            default -> {
                out.push(0);
                for (Handle component : components) {
                    out.push(31);
                    out.visitInsn(IMUL);
                    boxed(0, component);
                    out.callStatic("java/util/Objects", "hashCode", Type.INT_TYPE, Glue.OBJECT);
                    out.visitInsn(IADD);
                }
                out.returnValue();
            }
        }
    }

    private void recordText(List<Handle> components) {
        out.construct("java/lang/StringBuilder");
        out.push((Type) call.bsmArgs[0]);
        out.visitMethodInsn(INVOKEVIRTUAL, "java/lang/Class", "getSimpleName", "()Ljava/lang/String;", false);
        out.append(Glue.STRING);
        out.append("[");
        for (int index = 0; index < components.size(); index++) {
            out.append((index == 0 ? "" : ", ") + components.get(index).getName() + "=");
            boxed(0, components.get(index));
            out.append(Glue.OBJECT);
        }
        out.append("]");
        out.returnAsString();
    }

    private void recordEquality(List<Handle> components) {
        Label differs = new Label();
        out.loadArg(1);
        out.instanceOf((Type) call.bsmArgs[0]);
        out.visitJumpInsn(IFEQ, differs);
        for (Handle component : components) {
            boxed(0, component);
            boxed(1, component);
            out.callStatic("java/util/Objects", "equals", Type.BOOLEAN_TYPE, Glue.OBJECT, Glue.OBJECT);
            out.visitJumpInsn(IFEQ, differs);
        }
        give(1);
        out.mark(differs);
        give(0);
    }

    private void boxed(int record, Handle component) {
        out.loadArg(record);
        out.invoke(component);
        out.convert(Type.getType(component.getDesc()), Glue.OBJECT);
    }

    /** Gives the first label from the second operand on that matches the first, or -1 for null. */
    private void patternSwitch() {
        Label present = new Label();
        selector();
        out.visitJumpInsn(IFNONNULL, present);
        give(-1);
        out.mark(present);
        for (int index = 0; index < call.bsmArgs.length; index++) {
            Label next = new Label();
            out.loadArg(1);
            out.push(index);
            out.visitJumpInsn(IF_ICMPGT, next);
            selector();
            matches(call.bsmArgs[index]);
            out.visitJumpInsn(IFEQ, next);
            give(index);
            out.mark(next);
        }
        give(call.bsmArgs.length);
    }

    private void selector() {
        out.loadArg(0);
        out.convert(operands[0], Glue.OBJECT);
    }

    private void matches(Object label) {
        if (label instanceof ConstantDynamic constant
                && constant.getBootstrapMethod().getName().equals("primitiveClass")) {
            // A record's component of that very type, which always matches.
            out.pop();
            out.push(true);
            return;
        }
        if (label instanceof Type type) {
            out.instanceOf(type);
            return;
        }
        if (label instanceof Integer number) {
            out.push(number);
            out.callStatic(Models.PACKAGE + "Support", "isNumber", Type.BOOLEAN_TYPE, Glue.OBJECT, Type.INT_TYPE);
            return;
        }
        if (label instanceof ConstantDynamic constant) {
            // An enum constant, as its class's description and its name.
            String owner = ((String)
                            ((ConstantDynamic) constant.getBootstrapMethodArgument(1)).getBootstrapMethodArgument(1))
                    .replace('.', '/');
            out.visitFieldInsn(GETSTATIC, owner, (String) constant.getBootstrapMethodArgument(2), "L" + owner + ";");
        } else if (call.name.equals("enumSwitch")) {
            out.getStatic(operands[0], (String) label, operands[0]);
        } else {
            out.visitLdcInsn(label);
        }
        out.swap();
        out.callStatic("java/util/Objects", "equals", Type.BOOLEAN_TYPE, Glue.OBJECT, Glue.OBJECT);
    }

    private void give(int value) {
        out.push(value);
        out.returnValue();
    }
}
