package dev.lodestar.machine;

import static java.util.Objects.requireNonNull;

import dev.lodestar.machine.code.Code;
import dev.lodestar.machine.code.Detour;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.code.Instruction;
import dev.lodestar.machine.code.Narrator;
import dev.lodestar.machine.code.Primitive;
import dev.lodestar.machine.code.SuspensionSite;
import dev.lodestar.machine.value.AllocationMark;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Expect;
import dev.lodestar.machine.value.Fault;
import dev.lodestar.machine.value.Num;
import dev.lodestar.machine.value.Renaming;
import dev.lodestar.machine.value.Tag;
import dev.lodestar.machine.value.Trap;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import dev.lodestar.source.Span;
import java.util.ArrayList;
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
    private Value shown = Compound.UNIT;
    private boolean isScheduled;

    /** How many cells the overlay had allocated before this run. */
    private int olderCells;

    /** Whether the code's primitives read and write memory between effects. */
    private boolean usesMemory;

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

    /** Goes on with the task's {@link Effect#ACCESS}, after which {@link #shown} is what that has shown. */
    Task access(Task task, MemoryOverlay memory) {
        restore(task.frame);
        depth = task.depth;
        shown = Compound.UNIT;
        isScheduled = true;
        return run(task.context(), memory);
    }

    Value shown() {
        return shown;
    }

    @Override
    public void show(Value event) {
        shown = event;
    }

    @Override
    public boolean isScheduled() {
        return isScheduled;
    }

    @Override
    public Span span() {
        return code.instructions[pc].span();
    }

    @Override
    public Value operand(int index) {
        return read(code.instructions[pc].operands()[index]);
    }

    @Override
    public ThreadContext context() {
        return context;
    }

    @Override
    public void become(ThreadContext changed) {
        context = changed;
    }

    @Override
    public MemoryOverlay heap() {
        return heap;
    }

    @Override
    public List<SuspensionSite> sites(int most) {
        return SuspensionSite.of(new Compound(code.site(pc), stack), most);
    }

    private Task run(ThreadContext initial, MemoryOverlay memory) {
        context = initial;
        heap = memory;
        olderCells = heap.allocated().size();
        usesMemory = code.annotation instanceof Narrator;
        try {
            return runToEffect();
        } finally {
            isScheduled = false;
            heap.finishEdits();
        }
    }

    private Task runToEffect() {
        CycleDetector repetition = new CycleDetector();
        long polls = 0;
        long nextLook = POLLS_BETWEEN_LOOKS;
        while (true) {
            Instruction instruction = code.instructions[pc];
            try {
                switch (instruction.op()) {
                    case POLL -> {
                        if (++polls >= nextLook) {
                            budget.check();
                            SizeLimit.PURE_STEPS.check(polls, instruction.span());
                            if (polls > POLLS_BETWEEN_LOOKS && code.annotation instanceof Narrator narrator) {
                                narrator.whileComputing(this);
                            }
                            int edited = heap.finishEdits();
                            if (repetition.sees(collectGarbage())) {

                                return Task.spinning(instruction.span(), context);
                            }
                            // The gap depends only on the states since the last look, so a cycle of states is a cycle
                            // of looks.
                            nextLook += (usesMemory ? 16 : 1)
                                            * (POLLS_BETWEEN_LOOKS
                                                    + 2L * (heap.allocated().size() - olderCells))
                                    + edited;
                        }
                        pc++;
                    }
                    case LEAVE_ATOMIC -> {
                        context = context.nested(-1);
                        pc++;
                    }
                    case PERFORM -> {
                        if (context.atomic() == 0
                                || (instruction.effect() != Effect.ATOMIC && instruction.effect() != Effect.GUARDED)) {
                            return suspend();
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
            } catch (Detour detour) {
                isScheduled = false;
                if (detour.call != null) {
                    push(instruction);
                    enter((Code) detour.call.head, detour.call.parts, new Value[0]);
                } else if (detour.equals(Detour.SCHEDULE)) {
                    return suspend();
                } else {
                    throw detour;
                }
            }
        }
    }

    private Task suspend() {
        if (usesMemory && heap.allocated().size() > olderCells) {
            heap.finishEdits();
            collectGarbage();
        }
        Task task = Task.suspended(save(), depth, context);
        EffectPreconditions.check(task);
        return task;
    }

    /** The innermost call outside the standard library. */
    private Span caller(Span otherwise) {
        return SuspensionSite.of(stack, Integer.MAX_VALUE).stream()
                .map(site -> site.instruction().span())
                .filter(span -> !span.source().isStandard())
                .findFirst()
                .orElse(otherwise);
    }

    private void execute(Instruction instruction) {
        AllocationMark mark = context.mark(instruction.span());
        int[] operands = instruction.operands();
        Value first = operands.length > 0 ? read(operands[0]) : Compound.UNIT;
        Value second = operands.length > 1 ? read(operands[1]) : Compound.UNIT;
        int target = instruction.target();
        if (instruction.op() == Instruction.Op.PRIMITIVE) {
            Value result = requireNonNull(instruction.primitive()).apply(first, second, this);
            registers[target] = result;
            isScheduled = false;
            pc++;
            return;
        }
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
            case EXPECT_LIST -> Expect.list(first);
            case EXPECT_INTEGER -> Expect.integer(first);

            case JUMP -> pc = instruction.detail();
            case UNLESS -> pc = Expect.truth(first) ? pc : instruction.detail();
            case UNLESS_LIKE -> pc = isLike(first, second) ? pc : instruction.detail();
            case NO_MATCH -> throw new Trap(Fault.Kind.MATCH, "no pattern matches " + first);
            case CALL, TAIL_CALL -> call(instruction, Expect.function(first), rest(operands), mark);
            case RECEIVE -> registers[target] = returned;
            case RETURN -> leave(first);
            case THROW -> unwind(first, instruction.handler());
            case PRIMITIVE, SKIP, POLL, LEAVE_ATOMIC, PERFORM -> {}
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
            push(instruction);
        }
        enter(callee, function.parts, arguments);
    }

    private void push(Instruction instruction) {
        stack = save();
        SizeLimit.DEPTH.check(++depth, instruction.span());
    }

    /** The outermost function of a thread must have a handler. */
    private void unwind(Value thrown, int ownHandler) {
        int handler = ownHandler;
        for (; handler == Instruction.NONE; handler = code.instructions[pc].handler()) {
            leave(thrown);
        }
        returned = thrown;
        pc = handler;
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

    /** Drops the cells that this run has allocated and lost, and gives all that its future depends on. */
    private Value collectGarbage() {
        List<Value> older = heap.allocated().subList(0, olderCells);
        Compound frame = save();
        Value root = usesMemory ? roots(frame, older) : frame;
        List<Value> fresh =
                heap.allocated().subList(olderCells, heap.allocated().size());
        if (fresh.isEmpty()) {
            return root;
        }
        Renaming renaming = Renaming.compact(root, fresh, heap.size() - fresh.size());
        restore((Compound) renaming.apply(frame));
        if (usesMemory) {
            context = context.renamed(renaming);
            heap.stored().replaceAll((cell, content) -> renaming.apply(content));
            heap.allocated().subList(0, olderCells).replaceAll(renaming::apply);
        }
        return fresh.isEmpty()
                ? renaming.apply(root)
                : new Compound(Tag.TUPLE, renaming.apply(root), Compound.tuple(fresh));
    }

    private Value roots(Compound frame, List<Value> older) {
        List<Value> roots =
                new ArrayList<>(List.of(frame, context.identity(), context.mutexes(), Num.of(context.atomic())));
        roots.addAll(older);
        heap.stored().forEach((cell, content) -> roots.addAll(List.of(Num.of(cell), content)));
        return Compound.tuple(roots);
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

    /** The test of {@link Instruction.Op#UNLESS_LIKE}. */
    public static boolean isLike(Value value, Value model) {
        return model instanceof Compound blank
                ? value instanceof Compound data
                        && data.head.equals(blank.head)
                        && data.parts.length == blank.parts.length
                : model.equals(value);
    }
}
