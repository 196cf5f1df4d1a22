package dev.lodestar.machine;

import dev.lodestar.lang.Builtin;
import dev.lodestar.lang.Span;
import dev.lodestar.machine.Instruction.Op;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the instructions of one {@link Code}. Registers are never reused: only live ones are ever saved. */
final class Assembler {
    private final Code code;
    private final List<Instruction> instructions = new ArrayList<>();
    private final List<Value> constants = new ArrayList<>();

    /** Where each label stands. */
    private final IntArrayList labels = new IntArrayList();

    private int registers;

    Assembler(Code code, Span span) {
        this.code = code;
        this.registers = code.arity;
        emit(Op.POLL, span);
    }

    Purpose purpose() {
        return code.purpose;
    }

    int register() {
        return registers++;
    }

    void name(int register, String name) {
        code.names.putIfAbsent(register, name);
    }

    int constant(Value value) {
        constants.add(value);
        return ~(constants.size() - 1);
    }

    /** Null for a register. */
    @Nullable
    Value constantOf(int operand) {
        return operand < 0 ? constants.get(~operand) : null;
    }

    int label() {
        labels.add(-1);
        return labels.size() - 1;
    }

    void place(int label) {
        labels.set(label, instructions.size());
    }

    /** Starts a loop, and gives the label that repeats it. */
    int loop(Span span) {
        int label = label();
        place(label);
        emit(Op.POLL, span);
        return label;
    }

    void emit(Op op, Span span, int... operands) {
        instructions.add(new Instruction(op, Instruction.NONE, operands, 0, span));
    }

    void jump(Op op, int label, Span span, int... operands) {
        instructions.add(new Instruction(op, Instruction.NONE, operands, label, span));
    }

    void move(int target, int operand, Span span) {
        instructions.add(new Instruction(Op.MOVE, target, new int[] {operand}, 0, span));
    }

    /** A new register that starts with the operand's value. */
    int copy(int operand, Span span) {
        return compute(Op.MOVE, 0, span, operand);
    }

    int compute(Op op, int detail, Span span, int... operands) {
        int target = register();
        instructions.add(new Instruction(op, target, operands, detail, span));
        return target;
    }

    int primitive(Builtin builtin, Span span, int... operands) {
        return compute(Op.PRIMITIVE, builtin.ordinal(), span, operands);
    }

    int perform(Effect effect, Span span, int... operands) {
        return compute(Op.PERFORM, effect.ordinal(), span, operands);
    }

    int call(Span span, int function, int... arguments) {
        emit(Op.CALL, span, prepend(function, arguments));
        return compute(Op.RECEIVE, 0, span);
    }

    /** A compound value, which is a constant if its parts are. */
    int make(Head head, Span span, int... parts) {
        boolean isKnown = code.purpose.foldsConstants() || (head instanceof Tag && parts.length == 0);
        Value[] known = new Value[parts.length];
        for (int index = 0; isKnown && index < parts.length; index++) {
            isKnown = parts[index] < 0;
            known[index] = isKnown ? constants.get(~parts[index]) : Compound.UNIT;
        }
        return isKnown
                ? constant(new Compound(head, known))
                : compute(Op.MAKE, 0, span, prepend(constant(new Compound(head)), parts));
    }

    /** A function of the same recursive group, which was allocated together with the running one. */
    int sibling(Code function, Span span, int... captures) {
        return code.purpose.foldsConstants()
                ? make(function, span, captures)
                : compute(Op.MAKE, Instruction.SIBLING, span, prepend(constant(function.bare), captures));
    }

    void finish() {
        instructions.replaceAll(each -> each.jumps()
                ? new Instruction(each.op(), each.target(), each.operands(), labels.getInt(each.detail()), each.span())
                : each);
        code.instructions = instructions.toArray(new Instruction[0]);
        code.constants = constants.toArray(new Value[0]);
        code.registers = registers;
        Liveness.analyse(code);
    }

    static int[] prepend(int first, int[] rest) {
        int[] all = new int[rest.length + 1];
        all[0] = first;
        System.arraycopy(rest, 0, all, 1, rest.length);
        return all;
    }
}
