package dev.lodestar.jvm.translate;

import static org.objectweb.asm.Opcodes.*;

import dev.lodestar.jvm.classes.JvmMethod;
import dev.lodestar.jvm.classes.Linker;
import dev.lodestar.jvm.classes.Location;
import dev.lodestar.jvm.classes.Models;
import dev.lodestar.jvm.numbers.Real;
import dev.lodestar.jvm.numbers.Word;
import dev.lodestar.jvm.runtime.Image;
import dev.lodestar.jvm.runtime.Null;
import dev.lodestar.machine.code.Assembler;
import dev.lodestar.machine.code.Instruction;
import dev.lodestar.machine.code.Primitive;
import dev.lodestar.source.Span;
import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Translates the instructions that go on to the next one. */
final class InstructionTranslator {
    private final JvmMethod method;
    private final Assembler out;
    private final OperandStack stack;
    private final Locals locals;
    private final Spans spans;

    InstructionTranslator(JvmMethod method, Assembler out, OperandStack stack, Locals locals, Spans spans) {
        this.method = method;
        this.out = out;
        this.stack = stack;
        this.locals = locals;
        this.spans = spans;
    }

    void translate(AbstractInsnNode instruction, int index) {
        int opcode = instruction.getOpcode();
        Span span = spans.at(index);
        if (instruction instanceof VarInsnNode variable) {
            variable(variable, span);
        } else if (instruction instanceof IincInsnNode increment) {
            int register = locals.register(increment.var);
            stack.release(register, span);
            out.move(
                    register,
                    out.primitive(Operations.arithmetic(IADD), span, register, out.constant(Word.of(increment.incr))),
                    span);
        } else if (instruction instanceof LdcInsnNode load) {
            stack.push(constant(load.cst, span), load.cst instanceof Long || load.cst instanceof Double ? 2 : 1);
        } else if (instruction instanceof FieldInsnNode field) {
            field(field, index);
        } else if (instruction instanceof MethodInsnNode call) {
            call(call, index);
        } else if (instruction instanceof InvokeDynamicInsnNode call) {
            Primitive target = Calls.dynamic(
                    method, call, method.name + "$" + Integer.toHexString(method.descriptor.hashCode()) + "$" + index);
            invoke(target, stack.pop(Type.getArgumentCount(call.desc)), call.desc, span);
        } else if (instruction instanceof TypeInsnNode type) {
            typed(type, index);
        } else if (instruction instanceof MultiANewArrayInsnNode array) {
            newArray(array.desc, array.dims, index);
        } else if (opcode == NEWARRAY) {
            newArray("[" + "ZCFDBSIJ".charAt(((IntInsnNode) instruction).operand - T_BOOLEAN), 1, index);
        } else if (instruction instanceof IntInsnNode push) {
            stack.push(out.constant(Word.of(push.operand)), 1);
        } else if (opcode >= IADD && opcode <= DCMPG) {
            arithmetic(opcode, span);
        } else {
            plain(opcode, index);
        }
    }

    private void plain(int opcode, int index) {
        switch (opcode) {
            case NOP -> {}
            case ACONST_NULL -> stack.push(out.constant(Null.VALUE), 1);
            case ICONST_M1, ICONST_0, ICONST_1, ICONST_2, ICONST_3, ICONST_4, ICONST_5 ->
                stack.push(out.constant(Word.of(opcode - (long) ICONST_0)), 1);
            case LCONST_0, LCONST_1 -> stack.push(out.constant(Word.of(opcode == LCONST_1)), 2);
            case FCONST_0, FCONST_1, FCONST_2 -> stack.push(out.constant(new Real(opcode - FCONST_0)), 1);
            case DCONST_0, DCONST_1 -> stack.push(out.constant(new Real(opcode - DCONST_0)), 2);
            case IALOAD, LALOAD, FALOAD, DALOAD, AALOAD, BALOAD, CALOAD, SALOAD ->
                stack.push(
                        out.primitive(ArrayAccess.LOAD, spans.at(index, "read an element"), stack.pop(2)),
                        opcode == LALOAD || opcode == DALOAD ? 2 : 1);
            case IASTORE, LASTORE, FASTORE, DASTORE, AASTORE, BASTORE, CASTORE, SASTORE ->
                out.primitive(ArrayAccess.STORE, spans.at(index, "write an element"), stack.pop(3));
            case ARRAYLENGTH -> stack.push(out.primitive(ArrayAccess.LENGTH, spans.at(index), stack.pop()), 1);
            case POP, POP2 -> stack.drop(opcode - POP + 1);
            case DUP, DUP_X1, DUP_X2 -> stack.duplicate(1, opcode - DUP);
            case DUP2, DUP2_X1, DUP2_X2 -> stack.duplicate(2, opcode - DUP2);
            case SWAP -> {
                stack.duplicate(1, 1);
                stack.drop(1);
            }
            case MONITORENTER, MONITOREXIT -> monitor(opcode == MONITORENTER, stack.pop(), index);
            default -> throw new IllegalArgumentException("opcode " + opcode + " in " + method);
        }
    }

    private void variable(VarInsnNode variable, Span span) {
        int opcode = variable.getOpcode();
        int register = locals.register(variable.var);
        if (opcode <= ALOAD) {
            stack.push(register, opcode == LLOAD || opcode == DLOAD ? 2 : 1);
        } else {
            int value = stack.pop();
            stack.release(register, span);
            out.move(register, value, span);
        }
    }

    private void arithmetic(int opcode, Span span) {
        boolean isUnary = (opcode >= INEG && opcode <= DNEG) || (opcode >= I2L && opcode <= I2S);
        boolean isLong = opcode <= LXOR
                ? opcode % 2 == 1
                : List.of(I2L, I2D, L2D, F2L, F2D, D2L).contains(opcode);
        stack.push(out.primitive(Operations.arithmetic(opcode), span, stack.pop(isUnary ? 1 : 2)), isLong ? 2 : 1);
    }

    int constant(Object constant, Span span) {
        return constant instanceof Number number
                ? out.constant(Image.number(number))
                : out.primitive(Operations.constant(constant), span);
    }

    private void field(FieldInsnNode field, int index) {
        int opcode = field.getOpcode();
        boolean reads = opcode == GETFIELD || opcode == GETSTATIC;
        Span span = spans.at(index, (reads ? "read " : "write ") + shortName(field.owner) + "." + field.name);
        int result =
                out.primitive(new FieldAccess(field), span, stack.pop((reads ? 0 : 1) + (opcode >= GETFIELD ? 1 : 0)));
        stack.push(result, reads ? Type.getType(field.desc).getSize() : 0);
    }

    private void typed(TypeInsnNode type, int index) {
        Span span = spans.at(index);
        switch (type.getOpcode()) {
            case NEW -> stack.push(out.primitive(Operations.allocation(type.desc), span), 1);
            case ANEWARRAY -> newArray("[" + Type.getObjectType(type.desc).getDescriptor(), 1, index);
            case INSTANCEOF -> stack.push(out.primitive(TypeTests.instanceOf(type.desc), span, stack.pop()), 1);
            default -> stack.push(out.primitive(TypeTests.cast(type.desc), span, stack.pop()), 1);
        }
    }

    private void newArray(String type, int dimensions, int index) {
        // Strings and boxes keep their contents in arrays that nobody writes afterwards.
        Location site = method.owner.linker.arraySite(
                method + method.descriptor + index,
                method.owner.name.matches("java/lang/(String|Integer|Long|Character|.*Digits).*"));
        stack.push(
                out.primitive(ArrayAccess.allocation(type, dimensions, site), spans.at(index), stack.pop(dimensions)),
                1);
    }

    void monitor(boolean enters, int object, int index) {
        Span span = spans.at(index, enters ? "enter monitor" : "exit monitor");
        invoke(
                Calls.to(
                        new MethodInsnNode(
                                INVOKESTATIC,
                                Models.PACKAGE + "Vm",
                                enters ? "lock" : "unlock",
                                "(Ljava/lang/Object;)V"),
                        method),
                new int[] {object},
                "()V",
                span);
    }

    private void call(MethodInsnNode call, int index) {
        Span span = spans.at(
                index,
                call.name.equals("<init>") ? "new " + shortName(call.owner) : shortName(call.owner) + "." + call.name);
        int[] arguments = stack.pop(Type.getArgumentCount(call.desc) + (call.getOpcode() == INVOKESTATIC ? 0 : 1));
        MethodInsnNode made = method.owner.isJdk ? call : ProgramCalls.standIn(call);
        String accessed = method.owner.isJdk ? null : ProgramCalls.ownerOfAccess(call, method.owner.linker);
        if (accessed != null && ProgramCalls.isWeakerThanVolatile(accessed, call.name)) {
            out.primitive(ProgramCalls.ASSUME_CONSISTENCY, span);
        }
        if (accessed != null && call.name.startsWith("weakCompareAndSet") && call.desc.endsWith("Z")) {
            weakCompareAndSet(call, arguments, span);
        } else {
            call(made, arguments, span);
        }
        if (!method.owner.isJdk && Calls.mayTimeOut(call)) {
            invoke(
                    Calls.to(new MethodInsnNode(INVOKESTATIC, Models.PACKAGE + "Clock", "reset", "()V"), method),
                    new int[0],
                    "()V",
                    span);
        }
    }

    private void call(MethodInsnNode call, int[] arguments, Span span) {
        Primitive access = VarHandleAccess.of(call);
        if (access != null) {
            stack.push(
                    out.primitive(access, span, arguments),
                    Type.getReturnType(call.desc).getSize());
        } else if (!call.owner.equals(Linker.OBJECT) || !call.name.equals("<init>")) {
            invoke(Calls.to(call, method), arguments, call.desc, span);
        }
    }

    private void weakCompareAndSet(MethodInsnNode call, int[] arguments, Span span) {
        int result = out.copy(out.constant(Word.ZERO), span);
        int failed = out.label();
        call(ProgramCalls.FAILS_SPURIOUSLY, new int[0], span);
        out.jump(
                Instruction.Op.UNLESS,
                failed,
                span,
                out.primitive(Operations.fails(IF_ICMPNE), span, stack.pop(), out.constant(Word.ZERO)));
        call(call, arguments, span);
        out.move(result, stack.pop(), span);
        out.place(failed);
        stack.push(result, 1);
    }

    /** The primitive gives the function to call, given the first argument. */
    private void invoke(Primitive target, int[] arguments, String descriptor, Span span) {
        int function = out.primitive(target, span, Arrays.copyOf(arguments, Math.min(1, arguments.length)));
        stack.push(
                out.call(span, function, arguments),
                Type.getReturnType(descriptor).getSize());
    }

    private static String shortName(String name) {
        return name.substring(name.lastIndexOf('/') + 1).replace('$', '.');
    }
}
