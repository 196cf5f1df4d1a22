package dev.lodestar.jvm.translate;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.*;

import dev.lodestar.jvm.classes.JvmMethod;
import dev.lodestar.jvm.classes.Models;
import dev.lodestar.jvm.numbers.Word;
import dev.lodestar.jvm.runtime.JavaFrames;
import dev.lodestar.jvm.runtime.Null;
import dev.lodestar.jvm.runtime.ThreadCode;
import dev.lodestar.machine.code.Assembler;
import dev.lodestar.machine.code.Code;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.code.Instruction;
import dev.lodestar.machine.code.Primitive;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.source.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Translates a method's control flow to machine code: its blocks, its handlers, and its monitor. */
public final class MethodTranslator {
    /** A block that some instruction leads to, with the operand stack at its start. */
    private record Block(LabelNode start, int[] stack) {}

    private final JvmMethod method;
    private final MethodNode body;
    private final Code code;
    private final Assembler out;
    private final OperandStack stack;
    private final Spans spans;
    private final InstructionTranslator instructions;
    private final Set<LabelNode> starts = new HashSet<>();
    private final Set<LabelNode> loopStarts = new HashSet<>();
    private final Map<LabelNode, Integer> labels = new HashMap<>();
    private final Deque<Block> pending = new ArrayDeque<>();

    /** By the handlers that cover an instruction, the label of the code that picks among them. */
    private final Map<List<TryCatchBlockNode>, Integer> dispatchers = new HashMap<>();

    private final Deque<List<TryCatchBlockNode>> pendingDispatchers = new ArrayDeque<>();
    private final boolean isAtomic;
    private int monitor;

    private MethodTranslator(JvmMethod method) {
        this.method = method;
        this.body = withHooks(method);
        this.code = emptyCode(method);
        this.spans = new Spans(method, body);
        this.out = new Assembler(code, spans.at(0));
        this.stack = new OperandStack(out);
        this.instructions = new InstructionTranslator(method, out, stack, new Locals(method, body, out), spans);
        this.isAtomic = Models.annotation(body.invisibleAnnotations, "Atomic") != null;
    }

    /** Its body, after calls of the model's methods that are to run before it. */
    private static MethodNode withHooks(JvmMethod method) {
        MethodNode body = method.body();
        if (method.isHidden || !Models.has(method.owner.name)) {
            return body;
        }
        for (JvmMethod hook : method.owner.methods.values()) {
            AnnotationNode before =
                    hook.isHidden ? Models.annotation(hook.body().invisibleAnnotations, "Before") : null;
            String pattern = before == null ? "" : before.values == null ? "\\w+" : (String) before.values.get(1);
            if (method.name.matches(pattern) || (method.name + method.descriptor).matches(pattern)) {
                body.instructions.insert(new MethodInsnNode(
                        hook.is(ACC_STATIC) ? INVOKESTATIC : INVOKESPECIAL,
                        hook.owner.name,
                        hook.name,
                        hook.descriptor));
                if (!hook.is(ACC_STATIC)) {
                    body.instructions.insert(new VarInsnNode(ALOAD, 0));
                }
            }
        }
        return body;
    }

    public static Code emptyCode(JvmMethod method) {
        return new Code(
                (method.owner.name + method.name + method.descriptor).hashCode(),
                method.arity(),
                new JavaFrames(method));
    }

    public static Code translate(JvmMethod method) {
        return new MethodTranslator(method).translate();
    }

    private Code translate() {
        findBlocks();
        Span entry = spans.at(0);
        Primitive watch = FixedValues.atStartOf(method);
        if (watch != null) {
            out.primitive(watch, entry);
        }
        if (isAtomic) {
            out.primitive(ThreadCode.BEFORE_EFFECT, entry);
            out.perform(Effect.GUARDED, entry);
        } else if (method.is(ACC_SYNCHRONIZED)) {
            monitor = method.is(ACC_STATIC)
                    ? instructions.constant(Type.getObjectType(method.owner.name), entry)
                    : out.copy(0, entry);
            instructions.monitor(true, monitor, 0);
        }
        block(body.instructions.getFirst());
        while (!pending.isEmpty() || !pendingDispatchers.isEmpty()) {
            if (pending.isEmpty()) {
                dispatch(pendingDispatchers.remove());
                continue;
            }
            Block block = pending.remove();
            out.place(requireNonNull(labels.get(block.start)));
            if (loopStarts.contains(block.start)) {
                out.emit(Instruction.Op.POLL, spans.at(indexOf(block.start)));
            }
            stack.reset(block.stack);
            block(block.start.getNext());
        }
        out.finish();
        return code;
    }

    private void findBlocks() {
        for (AbstractInsnNode instruction : body.instructions) {
            for (LabelNode target : targets(instruction)) {
                starts.add(target);
                if (indexOf(target) < indexOf(instruction)) {
                    loopStarts.add(target);
                }
            }
        }
        for (TryCatchBlockNode handler : body.tryCatchBlocks) {
            starts.add(handler.handler);
            loopStarts.add(handler.handler);
        }
    }

    /** For a switch, the default comes last. */
    private static List<LabelNode> targets(AbstractInsnNode instruction) {
        if (instruction instanceof TableSwitchInsnNode table) {
            return Stream.concat(table.labels.stream(), Stream.of(table.dflt)).toList();
        }
        if (instruction instanceof LookupSwitchInsnNode lookup) {
            return Stream.concat(lookup.labels.stream(), Stream.of(lookup.dflt)).toList();
        }
        return instruction instanceof JumpInsnNode jump ? List.of(jump.label) : List.of();
    }

    private void block(AbstractInsnNode first) {
        for (AbstractInsnNode instruction = first; ; instruction = instruction.getNext()) {
            int index = indexOf(instruction);
            int opcode = instruction.getOpcode();
            if (instruction instanceof LabelNode label && starts.contains(label)) {
                jump(label, spans.at(index));
                return;
            }
            if (opcode < 0) {
                continue;
            }
            Span span = spans.at(index);
            out.handleAt(dispatcher(index));
            if (opcode == GOTO) {
                jump(((JumpInsnNode) instruction).label, span);
                return;
            } else if (instruction instanceof JumpInsnNode jump) {
                branch(jump, span);
            } else if (opcode == TABLESWITCH || opcode == LOOKUPSWITCH) {
                select(instruction, span);
                return;
            } else if (opcode >= IRETURN && opcode <= RETURN) {
                leave(Instruction.Op.RETURN, opcode == RETURN ? out.constant(Compound.UNIT) : stack.pop(), index);
                return;
            } else if (opcode == ATHROW) {
                out.emit(Instruction.Op.THROW, span, out.primitive(Operations.NON_NULL, span, stack.pop()));
                return;
            } else {
                instructions.translate(instruction, index);
            }
        }
    }

    private void jump(LabelNode target, Span span) {
        out.jump(Instruction.Op.JUMP, labelOf(target, span), span);
    }

    private void branch(JumpInsnNode jump, Span span) {
        int opcode = jump.getOpcode();
        boolean isOfReferences = opcode > IF_ICMPLE;
        int second =
                opcode <= IFLE ? out.constant(Word.ZERO) : opcode >= IFNULL ? out.constant(Null.VALUE) : stack.pop();
        Primitive fails = isOfReferences
                ? Operations.same(opcode == IF_ACMPNE || opcode == IFNONNULL)
                : Operations.fails(opcode <= IFLE ? opcode + IF_ICMPEQ - IFEQ : opcode);
        int failed = out.primitive(fails, span, stack.pop(), second);
        out.jump(Instruction.Op.UNLESS, labelOf(jump.label, span), span, failed);
    }

    /** One test for each case, so that a wide value is split no further than the cases need. */
    private void select(AbstractInsnNode instruction, Span span) {
        List<LabelNode> targets = targets(instruction);
        LabelNode otherwise = targets.get(targets.size() - 1);
        int key = out.copy(stack.pop(), span);
        for (int index = 0; index < targets.size() - 1; index++) {
            int value = instruction instanceof TableSwitchInsnNode table
                    ? table.min + index
                    : ((LookupSwitchInsnNode) instruction).keys.get(index);
            if (!targets.get(index).equals(otherwise)) {
                int failed = out.primitive(Operations.fails(IF_ICMPEQ), span, key, out.constant(Word.of(value)));
                out.jump(Instruction.Op.UNLESS, labelOf(targets.get(index), span), span, failed);
            }
        }
        jump(otherwise, span);
    }

    /** Settles the stack for a jump there. */
    private int labelOf(LabelNode target, Span span) {
        int[] settled = stack.settle(span);
        return labels.computeIfAbsent(target, key -> {
            pending.add(new Block(target, settled));
            return out.label();
        });
    }

    private int dispatcher(int index) {
        List<TryCatchBlockNode> covering = new ArrayList<>();
        for (TryCatchBlockNode handler : body.tryCatchBlocks) {
            if (indexOf(handler.start) <= index && index < indexOf(handler.end)) {
                covering.add(handler);
            }
        }
        if (covering.isEmpty() && !isAtomic && !method.is(ACC_SYNCHRONIZED)) {
            return Instruction.NONE;
        }
        return dispatchers.computeIfAbsent(covering, key -> {
            pendingDispatchers.add(covering);
            return out.label();
        });
    }

    private void dispatch(List<TryCatchBlockNode> handlers) {
        Span span = spans.at(0);
        out.place(requireNonNull(dispatchers.get(handlers)));
        out.handleAt(Instruction.NONE);
        int thrown = out.compute(Instruction.Op.RECEIVE, 0, span);
        for (TryCatchBlockNode handler : handlers) {
            stack.reset(thrown);
            if (handler.type == null) {
                jump(handler.handler, span);
                return;
            }
            int failed = out.primitive(
                    Operations.fails(IF_ICMPNE),
                    span,
                    out.primitive(TypeTests.instanceOf(handler.type), span, thrown),
                    out.constant(Word.ZERO));
            out.jump(Instruction.Op.UNLESS, labelOf(handler.handler, span), span, failed);
        }
        leave(Instruction.Op.THROW, thrown, 0);
    }

    private void leave(Instruction.Op how, int value, int index) {
        out.handleAt(Instruction.NONE);
        if (isAtomic) {
            out.emit(Instruction.Op.LEAVE_ATOMIC, spans.at(index));
        } else if (method.is(ACC_SYNCHRONIZED)) {
            instructions.monitor(false, monitor, index);
        }
        out.emit(how, spans.at(index), value);
    }

    private int indexOf(AbstractInsnNode instruction) {
        return body.instructions.indexOf(instruction);
    }
}
