package dev.lodestar.machine;

import static java.util.Objects.requireNonNull;

import dev.lodestar.machine.code.Code;
import dev.lodestar.machine.code.Detour;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.code.Footprint;
import dev.lodestar.machine.code.Instruction;
import dev.lodestar.machine.code.Segment;
import dev.lodestar.machine.code.SuspensionSite;
import dev.lodestar.machine.value.AllocationMark;
import dev.lodestar.machine.value.Cell;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Expect;
import dev.lodestar.machine.value.Fault;
import dev.lodestar.machine.value.Num;
import dev.lodestar.machine.value.Renaming;
import dev.lodestar.machine.value.SizeLimit;
import dev.lodestar.machine.value.Tag;
import dev.lodestar.machine.value.Trap;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import dev.lodestar.source.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a thread from one effect to the next. */
public final class Interpreter implements Segment.Host {
    private static final int POLLS_BETWEEN_LOOKS = 64;

    /** What the meter counts for starting a thread, or for returning to a saved frame. Neither need lead to a poll. */
    private static final int FRAME_WORK = 128;

    /** So many new elements count as one poll toward the next look. */
    private static final int ELEMENTS_PER_POLL = 4;

    /** Code is compiled after so many visits. A new class is slow until the JVM has compiled it in turn. */
    private static final int HOT = 20_000;

    final WorkMeter meter;
    private final Budget budget;
    private final CallStack stack;
    private final int compilesAfter;
    private Value[] registers = {};
    private Code code = new Code(-1, 0, null);
    private ThreadContext context = ThreadContext.MAIN;
    private MemoryOverlay heap = new MemoryOverlay(new Heap());

    /** That of the function called last. */
    private @Nullable AllocationMark entered;

    private int pc;
    private int depth;
    private long polls;
    private long nextLook;

    /** The poll of the next check of the budget. Looks can be far apart, and these are not. */
    private long nextCheck;

    private Value returned = Compound.UNIT;
    private Value shown = Compound.UNIT;
    private boolean isScheduled;

    /** That of the access at which this run stops. */
    private @Nullable Footprint footprint;

    /** How many cells the overlay had allocated before this run. */
    private int olderCells;

    /** Whether the code's primitives read and write memory between effects. */
    private boolean usesMemory;

    public Interpreter(Budget budget) {
        this(budget, CallStack.OPEN_CALLS, HOT);
    }

    Interpreter(Budget budget, int openCalls, int compilesAfter) {
        this.compilesAfter = compilesAfter;
        this.budget = budget;
        this.meter = new WorkMeter(budget);
        this.stack = new CallStack(openCalls, code);
    }

    /** The same as {@link #start} for a query, which is still evaluated after the time limit if that is quick. */
    public Task evaluate(Value thread, MemoryOverlay memory, Value... arguments) {
        meter.reset();
        return start(thread, ThreadContext.MAIN, memory, arguments);
    }

    /** Starts a thread whose closure lacks just these arguments. */
    public Task start(Value thread, ThreadContext initial, MemoryOverlay memory, Value... arguments) {
        meter.add(FRAME_WORK);
        Compound closure = (Compound) thread;
        stack.reset(Compound.UNIT);
        depth = 0;
        enter((Code) closure.head, closure.parts, arguments);
        return run(initial, memory);
    }

    /** Goes on after the task's effect, which gave {@code result}. */
    Task resume(Task task, Value result, ThreadContext initial, MemoryOverlay memory) {
        budget.check();
        restore(task.frame);
        depth = task.depth;
        registers[code.instructions[pc++].target()] = result;
        return run(initial, memory);
    }

    /** Goes on with the task's {@link Effect#ACCESS}, after which {@link #shown} is what that has shown. */
    Task access(Task task, MemoryOverlay memory) {
        budget.check();
        restore(task.frame);
        depth = task.depth;
        shown = Compound.UNIT;
        isScheduled = true;
        return run(task.context(), memory);
    }

    Value shown() {
        return shown;
    }

    void noteAllocation(int elements) {
        meter.add(elements);
        nextLook -= elements / ELEMENTS_PER_POLL;
        nextCheck = Math.min(nextCheck, nextLook);
    }

    /** What a trace is to know of the scheduled access. */
    public void show(Value event) {
        shown = event;
    }

    /** Whether the scheduler has just picked the thread, for an {@link Effect#ACCESS} by the present primitive. */
    public boolean isScheduled() {
        return isScheduled;
    }

    /** How many calls and turns of loops the thread has made since its last effect. */
    public long polls() {
        return polls;
    }

    @Override
    public Span span() {
        return code.instructions[pc].span();
    }

    public Value operand(int index) {
        return read(code.instructions[pc].operands()[index]);
    }

    public ThreadContext context() {
        return context;
    }

    public void become(ThreadContext changed) {
        context = changed;
    }

    @Override
    public boolean marksAllocations() {
        return context.marksAllocations();
    }

    @Override
    public Cell allocate(Cell.Kind kind, Value content) {
        return heap.allocate(kind, content);
    }

    public MemoryOverlay heap() {
        return heap;
    }

    /** Those of the thread's frames, from the innermost on. */
    public List<SuspensionSite> sites(int most) {
        return SuspensionSite.of(new Compound(code.site(pc), stack.frames()), most);
    }

    @Override
    public void at(int place) {
        pc = place;
    }

    @Override
    public boolean passesPoll() {
        if (polls + 1 >= nextCheck) {
            return false;
        }
        polls++;
        return true;
    }

    @Override
    public Value received() {
        return returned;
    }

    @Override
    public @Nullable AllocationMark mark() {
        Instruction instruction = code.instructions[pc];
        if (instruction.detail() == Instruction.SIBLING) {
            return entered == null || entered.origin() == null ? null : AllocationMark.at(entered.origin());
        }
        return context.mark(instruction.span());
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
            footprint = null;
            heap.finishEdits();
        }
    }

    private Task runToEffect() {
        CycleDetector repetition = null;
        polls = 0;
        nextLook = POLLS_BETWEEN_LOOKS;
        nextCheck = nextLook;
        while (true) {
            try {
                Instruction instruction = compute();
                if (instruction.op() == Instruction.Op.POLL) {
                    repetition = repetition == null ? new CycleDetector() : repetition;
                    budget.check();
                    if (polls >= nextLook && look(repetition, instruction.span())) {
                        return Task.spinning(instruction.span(), context);
                    }
                    nextCheck = Math.min(nextLook, polls + POLLS_BETWEEN_LOOKS);
                } else if (context.atomic() > 0
                        && (instruction.effect() == Effect.ATOMIC || instruction.effect() == Effect.GUARDED)) {
                    context = context.nested(1);
                } else {
                    return suspend();
                }
                pc++;
            } catch (Trap trap) {
                Fault fault = trap.at(span());
                return Task.faulted(
                        fault.kind() == Fault.Kind.PROTOCOL ? trap.at(caller(fault.span())) : fault, context);
            } catch (Detour detour) {
                isScheduled = false;
                if (detour.call != null) {
                    push(span());
                    enter((Code) detour.call.head, detour.call.parts, new Value[0]);
                } else if (detour.footprint != null) {
                    footprint = detour.footprint;
                    return suspend();
                } else {
                    throw detour;
                }
            }
        }
    }

    /** Collects garbage, and says whether the thread is repeating itself. */
    private boolean look(CycleDetector repetition, Span span) {
        SizeLimit.PURE_STEPS.check(polls, span);
        if (polls > POLLS_BETWEEN_LOOKS && code.annotation instanceof Narrator narrator) {
            narrator.whileComputing(this);
        }
        long copied = heap.finishEdits();
        if (repetition.sees(collectGarbage())) {
            return true;
        }
        // The gap depends only on the states since the last look, so a cycle of states is a cycle of looks.
        nextLook = polls
                + (usesMemory ? 16 : 1)
                        * (POLLS_BETWEEN_LOOKS + 2L * (heap.allocated().size() - olderCells))
                + copied;
        return false;
    }

    private Task suspend() {
        if (usesMemory && heap.allocated().size() > olderCells) {
            heap.finishEdits();
            collectGarbage();
        }
        Task task = Task.suspended(save(), depth, context, footprint);
        EffectPreconditions.check(task);
        return task;
    }

    /** The innermost call outside the standard library. */
    private Span caller(Span otherwise) {
        return SuspensionSite.of(stack.frames(), Integer.MAX_VALUE).stream()
                .map(site -> site.instruction().span())
                .filter(span -> !span.source().isStandard())
                .findFirst()
                .orElse(otherwise);
    }

    /** Runs up to an effect, or a poll at which a check is due. If an instruction throws, {@link #pc} is still at it. */
    private Instruction compute() {
        while (true) {
            // A segment does not end a scheduled access, and a front end that has those gains little from one.
            Segment segment = usesMemory || isScheduled ? null : code.segment(pc, compilesAfter);
            if (segment != null) {
                int next = segment.run(this, registers, pc);
                pc = next < 0 ? ~next : next;
                if (next < 0) {
                    continue;
                }
            }
            // These stay in the processor's registers until the next call or return.
            Instruction[] instructions = code.instructions;
            Value[] constants = code.constants;
            Value[] values = registers;
            int at = pc;
            within:
            while (true) {
                pc = at;
                Instruction instruction = instructions[at++];
                int[] operands = instruction.operands();
                switch (instruction.op()) {
                    case POLL -> {
                        if (++polls >= nextCheck) {
                            return instruction;
                        }
                    }
                    case PERFORM -> {
                        return instruction;
                    }
                    case SKIP -> {}
                    case MOVE -> values[instruction.target()] = read(operands[0], values, constants);
                    case MAKE -> values[instruction.target()] = make(instruction);
                    case PART ->
                        values[instruction.target()] =
                                ((Compound) read(operands[0], values, constants)).parts[instruction.detail()];
                    case PRIMITIVE -> {
                        Value first = operands.length > 0 ? read(operands[0], values, constants) : Compound.UNIT;
                        Value second = operands.length > 1 ? read(operands[1], values, constants) : Compound.UNIT;
                        values[instruction.target()] =
                                requireNonNull(instruction.primitive()).apply(first, second, this);
                        isScheduled = false;
                    }
                    case JUMP -> at = instruction.detail();
                    case UNLESS -> {
                        if (!Expect.truth(read(operands[0], values, constants))) {
                            at = instruction.detail();
                        }
                    }
                    case UNLESS_LIKE -> {
                        if (!Segment.isLike(
                                read(operands[0], values, constants), read(operands[1], values, constants))) {
                            at = instruction.detail();
                        }
                    }
                    case RECEIVE -> values[instruction.target()] = returned;
                    case CALL, TAIL_CALL -> {
                        call(instruction, Expect.function(read(operands[0], values, constants)));
                        break within;
                    }
                    case RETURN -> {
                        leave(read(operands[0], values, constants));
                        break within;
                    }
                    case THROW -> {
                        unwind(operand(0), instruction.handler());
                        break within;
                    }
                    case FIELD ->
                        values[instruction.target()] = Expect.field(
                                operand(0),
                                ((Tag) ((Compound) operand(1)).head).names().get(0));
                    case EXPECT_LIST -> Expect.list(operand(0));
                    case EXPECT_INTEGER -> Expect.integer(operand(0));
                    case NO_MATCH -> throw new Trap(Fault.Kind.MATCH, "no pattern matches " + operand(0));
                    case LEAVE_ATOMIC -> context = context.nested(-1);
                }
            }
        }
    }

    private Compound make(Instruction instruction) {
        int[] operands = instruction.operands();
        Value[] parts = new Value[operands.length - 1];
        for (int index = 0; index < parts.length; index++) {
            parts[index] = read(operands[index + 1]);
        }
        return new Compound(mark(), ((Compound) read(operands[0])).head, parts);
    }

    private void call(Instruction instruction, Compound function) {
        entered = function.mark();
        Code callee = (Code) function.head;
        int[] operands = instruction.operands();
        Value[] earlier = function.parts;
        boolean tail = instruction.op() == Instruction.Op.TAIL_CALL;
        pc++;
        if (earlier.length + operands.length - 1 < callee.arity) {
            returned = partlyApplied(instruction, function);
            if (tail) {
                leave(returned);
            }
            return;
        }
        Value[] fresh = stack.spare(callee.registers);
        for (int index = 0; index < earlier.length; index++) {
            fresh[index] = earlier[index];
        }
        for (int index = 1; index < operands.length; index++) {
            fresh[earlier.length + index - 1] = read(operands[index]);
        }
        if (tail) {
            registers = stack.exchange(registers);
        } else {
            push(instruction.span());
        }
        code = callee;
        pc = 0;
    }

    private Compound partlyApplied(Instruction instruction, Compound function) {
        Code callee = (Code) function.head;
        int[] operands = instruction.operands();
        Value[] parts = Arrays.copyOf(function.parts, function.parts.length + operands.length - 1);
        for (int index = function.parts.length; index < parts.length; index++) {
            boolean isLive = Arrays.binarySearch(callee.site(0).registers(), index) >= 0;
            parts[index] = isLive ? read(operands[index - function.parts.length + 1]) : Compound.UNIT;
        }
        Span site = context.marksAllocations() ? instruction.span() : null;
        Span origin = entered == null ? null : entered.origin();
        return new Compound(site == null && origin == null ? null : new AllocationMark(site, origin), callee, parts);
    }

    private void push(Span call) {
        SizeLimit.DEPTH.check(++depth, call);
        registers = stack.push(code, pc, registers);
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
        depth--;
        CallStack.Call caller = stack.pop();
        if (caller == null) {
            meter.add(FRAME_WORK);
            restore(stack.frames());
        } else {
            code = caller.code;
            pc = caller.pc;
            registers = stack.exchange(registers);
        }
    }

    /** The frame as it is before the current instruction. */
    private Compound save() {
        return code.site(pc).frame(registers, stack.frames());
    }

    private void restore(Compound frame) {
        SuspensionSite site = (SuspensionSite) frame.head;
        jump(site.code(), site.pc());
        int[] live = site.registers();
        for (int index = 0; index < live.length; index++) {
            registers[live[index]] = frame.parts[index];
        }
        stack.reset((Compound) frame.parts[live.length]);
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
        meter.add(heap.allocated().size() + heap.stored().size());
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
            footprint = footprint == null ? null : footprint.renamed(renaming);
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
        return read(operand, registers, code.constants);
    }

    private static Value read(int operand, Value[] values, Value[] constants) {
        return operand < 0 ? constants[~operand] : values[operand];
    }
}
