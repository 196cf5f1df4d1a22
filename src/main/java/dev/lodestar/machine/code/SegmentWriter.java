package dev.lodestar.machine.code;

import static java.util.Objects.requireNonNull;

import dev.lodestar.machine.value.AllocationMark;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Expect;
import dev.lodestar.machine.value.Head;
import dev.lodestar.machine.value.Tag;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Rational;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes the class of one {@link Segment}. Its constants are static final fields, which the JVM's compilers fold. */
final class SegmentWriter {
    /** With these limits a method stays below the 8,000 bytes past which the JVM does not compile it. */
    private static final int LENGTH = 48;

    private static final int MAX_OPERANDS = 12;

    private static final String NAME = Type.getInternalName(Segment.class) + "OfCode";
    private static final int HOST = 1;
    private static final int REGISTERS = 2;
    private static final int ENTRY = 3;
    private static final int RESULT = 4;

    private final Code code;
    private final int from;
    private final int to;
    private final Label[] labels;
    private final ClassWriter file = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    private final MethodVisitor out;
    private final List<Object> constants = new ArrayList<>();
    private final List<Class<?>> types = new ArrayList<>();

    private SegmentWriter(Code code, int from, int to) {
        this.code = code;
        this.from = from;
        this.to = to;
        this.labels = new Label[to - from];
        Arrays.setAll(labels, index -> new Label());
        file.visit(Opcodes.V17, Opcodes.ACC_FINAL, NAME, null, Type.getInternalName(Segment.class), null);
        this.out = file.visitMethod(
                Opcodes.ACC_PUBLIC,
                "run",
                signature(int.class, Segment.Host.class, Value[].class, int.class),
                null,
                null);
    }

    /** For each instruction, the segment that can be entered there. */
    static @Nullable Segment[] compile(Code code) {
        BitSet entries = entries(code.instructions);
        @Nullable Segment[] segments = new Segment[code.instructions.length];
        for (int from = 0; from < segments.length; from += LENGTH) {
            int to = Math.min(segments.length, from + LENGTH);
            int[] own = entries.get(from, to).stream().toArray();
            Segment segment = new SegmentWriter(code, from, to).write(own);
            for (int offset : own) {
                segments[from + offset] = segment;
            }
        }
        return segments;
    }

    /** Where the interpreter or another segment may hand over. Fewer entries make faster code. */
    private static BitSet entries(Instruction[] instructions) {
        BitSet entries = new BitSet();
        for (int pc = 0; pc < instructions.length; pc++) {
            Instruction instruction = instructions[pc];
            if (pc % LENGTH == 0) {
                entries.set(pc);
            }
            if (instruction.jumps() && instruction.detail() / LENGTH != pc / LENGTH) {
                entries.set(instruction.detail());
            }
            switch (instruction.op()) {
                case POLL, CALL, PERFORM -> entries.set(pc + 1);
                default -> {}
            }
        }
        return entries;
    }

    /** The entries are counted from its start. */
    private Segment write(int[] entries) {
        out.visitVarInsn(Opcodes.ILOAD, ENTRY);
        out.visitLookupSwitchInsn(
                labels[0],
                Arrays.stream(entries).map(offset -> from + offset).toArray(),
                Arrays.stream(entries).mapToObj(offset -> labels[offset]).toArray(Label[]::new));
        for (int pc = from; pc < to; pc++) {
            out.visitLabel(labels[pc - from]);
            instruction(pc, code.instructions[pc]);
        }
        jump(to);
        out.visitMaxs(0, 0);
        constructor();
        initialiser();
        try {
            return (Segment) MethodHandles.lookup()
                    .defineHiddenClassWithClassData(file.toByteArray(), constants.toArray(), true)
                    .lookupClass()
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("a segment could not be loaded", e);
        }
    }

    private void instruction(int pc, Instruction instruction) {
        int[] operands = instruction.operands();
        if (operands.length > MAX_OPERANDS) {
            leave(pc);
            return;
        }
        Label next = new Label();
        switch (instruction.op()) {
            case SKIP -> {}
            case POLL -> {
                askHost("passesPoll", boolean.class);
                out.visitJumpInsn(Opcodes.IFNE, next);
                leave(pc);
            }
            case MOVE -> read(operands[0]);
            case RECEIVE -> askHost("received", Value.class);
            case MAKE -> make(pc, operands);
            case PART -> {
                field(operands[0], "parts", Value[].class);
                number(instruction.detail());
                out.visitInsn(Opcodes.AALOAD);
            }
            case FIELD -> {
                at(pc);
                read(operands[0]);
                constant(
                        ((Tag) ((Compound) code.constants[~operands[1]]).head)
                                .names()
                                .get(0),
                        String.class);
                call(Expect.class, "field", Value.class, Value.class, String.class);
            }
            case PRIMITIVE -> primitive(pc, requireNonNull(instruction.primitive()), operands);
            case EXPECT_LIST -> expect(pc, operands[0], "list", Compound.class);
            case EXPECT_INTEGER -> expect(pc, operands[0], "integer", Rational.class);
            case JUMP -> jump(instruction.detail());
            case UNLESS -> unless(pc, operands[0], instruction.detail(), next);
            case UNLESS_LIKE -> {
                read(operands[0]);
                read(operands[1]);
                call(Segment.class, "isLike", boolean.class, Value.class, Value.class);
                out.visitJumpInsn(Opcodes.IFNE, next);
                jump(instruction.detail());
            }
            case NO_MATCH, CALL, TAIL_CALL, RETURN, THROW, LEAVE_ATOMIC, PERFORM -> leave(pc);
        }
        switch (instruction.op()) {
            case MOVE, RECEIVE, MAKE, PART, FIELD, PRIMITIVE -> store(instruction.target());
            default -> out.visitLabel(next);
        }
    }

    private void make(int pc, int[] operands) {
        at(pc);
        out.visitTypeInsn(Opcodes.NEW, Type.getInternalName(Compound.class));
        out.visitInsn(Opcodes.DUP);
        askHost("mark", AllocationMark.class);
        field(operands[0], "head", Head.class);
        number(operands.length - 1);
        out.visitTypeInsn(Opcodes.ANEWARRAY, Type.getInternalName(Value.class));
        for (int index = 1; index < operands.length; index++) {
            out.visitInsn(Opcodes.DUP);
            number(index - 1);
            read(operands[index]);
            out.visitInsn(Opcodes.AASTORE);
        }
        String signature = signature(void.class, AllocationMark.class, Head.class, Value[].class);
        out.visitMethodInsn(Opcodes.INVOKESPECIAL, Type.getInternalName(Compound.class), "<init>", signature, false);
    }

    private void primitive(int pc, Primitive primitive, int[] operands) {
        at(pc);
        constant(primitive, Primitive.class);
        for (int index = 0; index < 2; index++) {
            if (index < operands.length) {
                read(operands[index]);
            } else {
                constant(Compound.UNIT, Value.class);
            }
        }
        out.visitVarInsn(Opcodes.ALOAD, HOST);
        String signature = signature(Value.class, Value.class, Value.class, Primitive.Caller.class);
        out.visitMethodInsn(Opcodes.INVOKEINTERFACE, Type.getInternalName(Primitive.class), "apply", signature, true);
    }

    private void expect(int pc, int operand, String check, Class<?> result) {
        at(pc);
        read(operand);
        call(Expect.class, check, result, Value.class);
        out.visitInsn(Opcodes.POP);
    }

    /** Comparisons give the two shared booleans. Any other value is left to the interpreter. */
    private void unless(int pc, int operand, int otherwise, Label next) {
        Label other = new Label();
        read(operand);
        constant(Compound.TRUE, Value.class);
        out.visitJumpInsn(Opcodes.IF_ACMPEQ, next);
        read(operand);
        constant(Compound.FALSE, Value.class);
        out.visitJumpInsn(Opcodes.IF_ACMPNE, other);
        jump(otherwise);
        out.visitLabel(other);
        leave(pc);
    }

    private void jump(int target) {
        if (target >= from && target < to) {
            out.visitJumpInsn(Opcodes.GOTO, labels[target - from]);
        } else {
            leave(~target);
        }
    }

    private void leave(int answer) {
        number(answer);
        out.visitInsn(Opcodes.IRETURN);
    }

    private void at(int pc) {
        out.visitVarInsn(Opcodes.ALOAD, HOST);
        number(pc);
        out.visitMethodInsn(Opcodes.INVOKEINTERFACE, Type.getInternalName(Segment.Host.class), "at", "(I)V", true);
    }

    private void askHost(String name, Class<?> result) {
        out.visitVarInsn(Opcodes.ALOAD, HOST);
        out.visitMethodInsn(
                Opcodes.INVOKEINTERFACE, Type.getInternalName(Segment.Host.class), name, signature(result), true);
    }

    private void read(int operand) {
        if (operand < 0) {
            constant(code.constants[~operand], Value.class);
        } else {
            out.visitVarInsn(Opcodes.ALOAD, REGISTERS);
            number(operand);
            out.visitInsn(Opcodes.AALOAD);
        }
    }

    private void store(int register) {
        out.visitVarInsn(Opcodes.ASTORE, RESULT);
        out.visitVarInsn(Opcodes.ALOAD, REGISTERS);
        number(register);
        out.visitVarInsn(Opcodes.ALOAD, RESULT);
        out.visitInsn(Opcodes.AASTORE);
    }

    private void field(int compound, String name, Class<?> type) {
        read(compound);
        out.visitTypeInsn(Opcodes.CHECKCAST, Type.getInternalName(Compound.class));
        out.visitFieldInsn(Opcodes.GETFIELD, Type.getInternalName(Compound.class), name, Type.getDescriptor(type));
    }

    private void number(int value) {
        out.visitLdcInsn(value);
    }

    private void constant(Object value, Class<?> type) {
        out.visitFieldInsn(Opcodes.GETSTATIC, NAME, "constant" + constants.size(), Type.getDescriptor(type));
        constants.add(value);
        types.add(type);
    }

    private void call(Class<?> owner, String name, Class<?> result, Class<?>... parameters) {
        out.visitMethodInsn(
                Opcodes.INVOKESTATIC, Type.getInternalName(owner), name, signature(result, parameters), false);
    }

    private void constructor() {
        MethodVisitor method = file.visitMethod(0, "<init>", "()V", null, null);
        method.visitVarInsn(Opcodes.ALOAD, 0);
        method.visitMethodInsn(Opcodes.INVOKESPECIAL, Type.getInternalName(Segment.class), "<init>", "()V", false);
        method.visitInsn(Opcodes.RETURN);
        method.visitMaxs(0, 0);
    }

    /** Fills the fields from the class's data. */
    private void initialiser() {
        String handles = Type.getInternalName(MethodHandles.class);
        MethodVisitor method = file.visitMethod(Opcodes.ACC_STATIC, "<clinit>", "()V", null, null);
        method.visitMethodInsn(Opcodes.INVOKESTATIC, handles, "lookup", signature(MethodHandles.Lookup.class), false);
        method.visitLdcInsn("_");
        method.visitLdcInsn(Type.getType(Object[].class));
        String classData = signature(Object.class, MethodHandles.Lookup.class, String.class, Class.class);
        method.visitMethodInsn(Opcodes.INVOKESTATIC, handles, "classData", classData, false);
        method.visitTypeInsn(Opcodes.CHECKCAST, Type.getInternalName(Object[].class));
        for (int index = 0; index < constants.size(); index++) {
            String descriptor = Type.getDescriptor(types.get(index));
            file.visitField(Opcodes.ACC_STATIC | Opcodes.ACC_FINAL, "constant" + index, descriptor, null, null);
            method.visitInsn(Opcodes.DUP);
            method.visitLdcInsn(index);
            method.visitInsn(Opcodes.AALOAD);
            method.visitTypeInsn(Opcodes.CHECKCAST, Type.getInternalName(types.get(index)));
            method.visitFieldInsn(Opcodes.PUTSTATIC, NAME, "constant" + index, descriptor);
        }
        method.visitInsn(Opcodes.RETURN);
        method.visitMaxs(0, 0);
    }

    private static String signature(Class<?> result, Class<?>... parameters) {
        return MethodType.methodType(result, parameters).toMethodDescriptorString();
    }
}
