package dev.lodestar.machine.code;

import dev.lodestar.machine.code.Instruction.Op;
import dev.lodestar.machine.value.Value;
import dev.lodestar.source.Span;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the instructions of one {@link Code}. Registers are never reused: only live ones are ever saved. */
public class Assembler {
    private final Code code;
    private final List<Instruction> instructions = new ArrayList<>();
    private final List<Value> constants = new ArrayList<>();

    /** Where each label stands. */
    private final IntArrayList labels = new IntArrayList();

    private int registers;
    private int handler = Instruction.NONE;

    public Assembler(Code code, Span span) {
        this.code = code;
        this.registers = code.arity;
        emit(Op.POLL, span);
    }

    public int register() {
        return registers++;
    }

    public void name(int register, String name) {
        code.names.putIfAbsent(register, name);
    }

    public void nameByExpression(int register, Span span) {
        code.expressions.putIfAbsent(register, span);
    }

    /** Tells traces how the last instruction, an effect, is written. */
    public void describeEffect(List<SourceOperand> pieces) {
        code.sourceOperands.put(instructions.get(instructions.size() - 1).target(), pieces);
    }

    /** Keeps a register live at the last instruction, an effect, which does not use it. */
    public void keepForTraces(int register) {
        code.keptForTraces.put(instructions.get(instructions.size() - 1).target(), register);
    }

    public int constant(Value value) {
        constants.add(value);
        return ~(constants.size() - 1);
    }

    /** Null for a register. */
    public @Nullable Value constantOf(int operand) {
        return operand < 0 ? constants.get(~operand) : null;
    }

    public int label() {
        labels.add(-1);
        return labels.size() - 1;
    }

    public void place(int label) {
        labels.set(label, instructions.size());
    }

    /** The label to which the instructions from here on go if they throw, or {@link Instruction#NONE}. */
    public void handleAt(int label) {
        handler = label;
    }

    /** Starts a loop, and gives the label that repeats it. */
    public int loop(Span span) {
        int label = label();
        place(label);
        emit(Op.POLL, span);
        return label;
    }

    public void emit(Op op, Span span, int... operands) {
        instructions.add(new Instruction(
                op, Instruction.NONE, operands, 0, null, op == Op.THROW ? handler : Instruction.NONE, span));
    }

    public void jump(Op op, int label, Span span, int... operands) {
        instructions.add(new Instruction(op, Instruction.NONE, operands, label, span));
    }

    public void move(int target, int operand, Span span) {
        instructions.add(new Instruction(Op.MOVE, target, new int[] {operand}, 0, span));
    }

    /** A new register that starts with the operand's value. */
    public int copy(int operand, Span span) {
        return compute(Op.MOVE, 0, span, operand);
    }

    public int compute(Op op, int detail, Span span, int... operands) {
        int target = register();
        instructions.add(new Instruction(
                op, target, operands, detail, null, op == Op.RECEIVE ? handler : Instruction.NONE, span));
        return target;
    }

    public int primitive(Primitive primitive, Span span, int... operands) {
        int target = register();
        instructions.add(new Instruction(Op.PRIMITIVE, target, operands, 0, primitive, handler, span));
        return target;
    }

    public int perform(Effect effect, Span span, int... operands) {
        return compute(Op.PERFORM, effect.ordinal(), span, operands);
    }

    public int call(Span span, int function, int... arguments) {
        emit(Op.CALL, span, prepend(function, arguments));
        return compute(Op.RECEIVE, 0, span);
    }

    /** Told of the work of {@link #finish}, which is the code's length times its live registers. */
    protected void count(int work) {}

    public void finish() {
        instructions.replaceAll(each -> each.jumps() || each.handler() != Instruction.NONE
                ? new Instruction(
                        each.op(),
                        each.target(),
                        each.operands(),
                        each.jumps() ? labels.getInt(each.detail()) : each.detail(),
                        each.primitive(),
                        each.handler() == Instruction.NONE ? Instruction.NONE : labels.getInt(each.handler()),
                        each.span())
                : each);
        code.instructions = instructions.toArray(new Instruction[0]);
        code.constants = constants.toArray(new Value[0]);
        code.registers = registers;
        Liveness.analyse(code, this::count);
    }

    public static int[] prepend(int first, int[] rest) {
        int[] all = new int[rest.length + 1];
        all[0] = first;
        System.arraycopy(rest, 0, all, 1, rest.length);
        return all;
    }
}
