package dev.lodestar.machine;

import static java.util.Objects.requireNonNull;

import dev.lodestar.machine.code.Code;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.code.Instruction;
import dev.lodestar.machine.code.Primitive;
import dev.lodestar.machine.code.SuspensionSite;
import dev.lodestar.machine.value.AllocationMark;
import dev.lodestar.machine.value.Cell;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Expect;
import dev.lodestar.machine.value.Fault;
import dev.lodestar.machine.value.Renaming;
import dev.lodestar.machine.value.Tag;
import dev.lodestar.machine.value.Trap;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import dev.lodestar.source.Span;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a thread from one effect to the next. It has one set of registers, since a call saves the live ones. */
public final class Interpreter implements Primitive.Caller {
    private static final int POLLS_BETWEEN_LOOKS = 64;

    private final Budget budget;
    private Value[] registers = {};
    private Code code = new Code(-1, 0, null);
    private ThreadContext context = ThreadContext.MAIN;
    private MemoryOverlay heap = new MemoryOverlay(new Heap());

    /** That of the function called last. */
    private @Nullable AllocationMark entered;

    private int pc;
    private Compound stack = Compound.UNIT;
    private int depth;
    private Value returned = Compound.UNIT;

    public Interpreter(Budget budget) {
        this.budget = budget;
    }

    /** Starts a thread whose closure lacks just these arguments. */
    public Task start(Value thread, ThreadContext initial, MemoryOverlay memory, Value... arguments) {
        Compound closure = (Compound) thread;
        stack = Compound.UNIT;
        depth = 0;
        enter((Code) closure.head, closure.parts, arguments);
        return run(initial, memory);
    }

    /** Goes on after the task's effect, which gave {@code result}. */
    Task resume(Task task, Value result, ThreadContext initial, MemoryOverlay memory) {
        restore(task.frame);
        depth = task.depth;
        registers[code.instructions[pc++].target()] = result;
        return run(initial, memory);
    }

    @Override
    public Span span() {
        return code.instructions[pc - 1].span();
    }

    @Override
    public ThreadContext context() {
        return context;
    }

    @Override
    public Cell allocate(Cell.Kind kind, Value content) {
        return heap.allocate(kind, content);
    }

    private Task run(ThreadContext initial, MemoryOverlay memory) {
        context = initial;
        heap = memory;
        int olderCells = heap.allocated().size();
        CycleDetector repetition = new CycleDetector();
        long polls = 0;
        long nextLook = POLLS_BETWEEN_LOOKS;
        while (true) {
            Instruction instruction = code.instructions[pc];
            try {
                switch (instruction.op()) {
                    case POLL -> {
                        if (++polls == nextLook) {
                            budget.check();
                            SizeLimit.PURE_STEPS.check(polls, instruction.span());
                            if (repetition.sees(collectGarbage(olderCells))) {
                                return Task.spinning(instruction.span(), context);
                            }
                            // The gap depends only on the state, so a cycle of states is a cycle of looks.
                            nextLook +=
                                    POLLS_BETWEEN_LOOKS + 2L * (heap.allocated().size() - olderCells);
                        }
                        pc++;
                    }
                    case LEAVE_ATOMIC -> {
                        context = context.nested(-1);
                        pc++;
                    }
                    case PERFORM -> {
                        if (instruction.effect() != Effect.ATOMIC || context.atomic() == 0) {
                            Task task = Task.suspended(save(), depth, context);
                            EffectPreconditions.check(task);
                            return task;
                        }
                        context = context.nested(1);
                        pc++;
                    }
                    default -> execute(instruction);
                }
            } catch (Trap trap) {
                Fault fault = trap.at(instruction.span());
                return Task.faulted(
                        fault.kind() == Fault.Kind.PROTOCOL ? trap.at(caller(fault.span())) : fault, context);
            }
        }
    }

    /** The innermost call outside the standard library. */
    private Span caller(Span otherwise) {
        for (Compound frame = stack;
                frame.head instanceof SuspensionSite site;
                frame = (Compound) frame.parts[frame.parts.length - 1]) {
            if (!site.instruction().span().source().isStandard()) {
                return site.instruction().span();
            }
        }
        return otherwise;
    }

    private void execute(Instruction instruction) {
        AllocationMark mark = context.mark(instruction.span());
        int[] operands = instruction.operands();
        Value first = operands.length > 0 ? read(operands[0]) : Compound.UNIT;
        Value second = operands.length > 1 ? read(operands[1]) : Compound.UNIT;
        int target = instruction.target();
        pc++;
        switch (instruction.op()) {
            case MOVE -> registers[target] = first;
            case MAKE -> {
                AllocationMark inherited =
                        entered == null || entered.origin() == null ? null : AllocationMark.at(entered.origin());
                registers[target] = new Compound(
                        instruction.detail() == Instruction.SIBLING ? inherited : mark,
                        ((Compound) first).head,
                        rest(operands));
            }
            case PART -> registers[target] = ((Compound) first).parts[instruction.detail()];
            case FIELD ->
                registers[target] = Expect.field(
                        first, ((Tag) ((Compound) second).head).names().get(0));
            case PRIMITIVE ->
                registers[target] = requireNonNull(instruction.primitive()).apply(first, second, this);
            case EXPECT_LIST -> Expect.list(first);
            case EXPECT_INTEGER -> Expect.integer(first);

            case JUMP -> pc = instruction.detail();
            case UNLESS -> pc = Expect.truth(first) ? pc : instruction.detail();
            case UNLESS_LIKE -> pc = isLike(first, second) ? pc : instruction.detail();
            case NO_MATCH -> throw new Trap(Fault.Kind.MATCH, "no pattern matches " + first);
            case CALL, TAIL_CALL -> call(instruction, Expect.function(first), rest(operands), mark);
            case RECEIVE -> registers[target] = returned;
            case RETURN -> leave(first);
            case SKIP, POLL, LEAVE_ATOMIC, PERFORM -> {}
        }
    }

    private void call(Instruction instruction, Compound function, Value[] arguments, @Nullable AllocationMark mark) {
        entered = function.mark();
        Code callee = (Code) function.head;
        boolean tail = instruction.op() == Instruction.Op.TAIL_CALL;
        if (function.parts.length + arguments.length < callee.arity) {
            Value[] parts = Arrays.copyOf(function.parts, function.parts.length + arguments.length);
            for (int index = function.parts.length; index < parts.length; index++) {
                boolean isLive = Arrays.binarySearch(callee.site(0).registers(), index) >= 0;
                parts[index] = isLive ? arguments[index - function.parts.length] : Compound.UNIT;
            }
            Span origin = entered == null ? null : entered.origin();
            returned = new Compound(
                    (mark == null && origin == null)
                            ? null
                            : new AllocationMark(mark == null ? null : mark.site(), origin),
                    callee,
                    parts);
            if (tail) {
                leave(returned);
            }
            return;
        }
        if (!tail) {
            stack = save();
            SizeLimit.DEPTH.check(++depth, instruction.span());
        }
        enter(callee, function.parts, arguments);
    }

    private void enter(Code callee, Value[] earlier, Value[] arguments) {
        jump(callee, 0);
        System.arraycopy(earlier, 0, registers, 0, earlier.length);
        System.arraycopy(arguments, 0, registers, earlier.length, arguments.length);
    }

    private void leave(Value result) {
        returned = result;
        restore(stack);
        depth--;
    }

    /** The frame as it is before the current instruction. */
    private Compound save() {
        SuspensionSite site = code.site(pc);
        int[] live = site.registers();
        Value[] parts = new Value[live.length + 1];
        for (int index = 0; index < live.length; index++) {
            parts[index] = registers[live[index]];
        }
        parts[live.length] = stack;
        return new Compound(site, parts);
    }

    private void restore(Compound frame) {
        SuspensionSite site = (SuspensionSite) frame.head;
        jump(site.code(), site.pc());
        int[] live = site.registers();
        for (int index = 0; index < live.length; index++) {
            registers[live[index]] = frame.parts[index];
        }
        stack = (Compound) frame.parts[live.length];
    }

    private void jump(Code to, int place) {
        code = to;
        pc = place;
        if (registers.length < to.registers) {
            registers = new Value[to.registers];
        }
    }

    /** Drops the cells that this stretch has allocated and lost, and gives all that its future depends on. */
    private Value collectGarbage(int olderCells) {
        List<Value> fresh =
                heap.allocated().subList(olderCells, heap.allocated().size());
        if (fresh.isEmpty()) {
            return save();
        }
        Compound frame = (Compound) Renaming.compact(save(), fresh, heap.size() - fresh.size());
        restore(frame);
        return fresh.isEmpty() ? frame : new Compound(Tag.TUPLE, frame, Compound.tuple(fresh));
    }

    private Value read(int operand) {
        return operand < 0 ? code.constants[~operand] : registers[operand];
    }

    /** The values of all operands but the first. */
    private Value[] rest(int[] operands) {
        Value[] values = new Value[operands.length - 1];
        for (int index = 0; index < values.length; index++) {
            values[index] = read(operands[index + 1]);
        }
        return values;
    }

    private static boolean isLike(Value value, Value model) {
        return model instanceof Compound blank
                ? value instanceof Compound data
                        && data.head.equals(blank.head)
                        && data.parts.length == blank.parts.length
                : model.equals(value);
    }
}
