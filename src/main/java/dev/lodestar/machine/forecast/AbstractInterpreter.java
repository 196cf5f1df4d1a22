package dev.lodestar.machine.forecast;

import static java.util.Objects.requireNonNull;

import dev.lodestar.machine.code.Code;
import dev.lodestar.machine.code.Effect;
import dev.lodestar.machine.code.Instruction;
import dev.lodestar.machine.code.Primitive;
import dev.lodestar.machine.code.Segment;
import dev.lodestar.machine.code.SuspensionSite;
import dev.lodestar.machine.value.Cell;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Expect;
import dev.lodestar.machine.value.Head;
import dev.lodestar.machine.value.Num;
import dev.lodestar.machine.value.Tag;
import dev.lodestar.machine.value.Trap;
import dev.lodestar.machine.value.Value;
import dev.lodestar.source.Span;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs frames that may hold {@link Unknown} values, and takes both ways at a branch on one. Its caller gives the effects their meaning. */
final class AbstractInterpreter implements Primitive.Caller {
    private static final int MOST_INSTRUCTIONS = 4000;

    /** After so many frames at one place, the numbers in which they differ become unknown. Then a long loop comes to an end. */
    private static final int EXACT_FRAMES = 40;

    /** The first frame at a place, and how many have come there. */
    private record Visits(Compound first, int count) {}

    /** Nothing can be said of what the thread does from here on. */
    static final class Unpredictable extends RuntimeException {
        Unpredictable() {
            super(null, null, false, false);
        }
    }

    interface Effects {
        /** What the effect gives; null if the thread cannot get past it. */
        @Nullable
        Value perform(AbstractInterpreter interpreter, Effect effect, Value[] operands, boolean dropsResult);
    }

    private final Effects effects;
    private final Deque<Compound> open = new ArrayDeque<>();
    private final Set<Compound> seen = new HashSet<>();
    private final Map<Head, Visits> visits = new HashMap<>();
    private int instructions;
    private boolean isExact = true;

    private Code code = (Code) ((Compound) Unknown.ANY).head;
    private int pc;
    private Value[] registers = {};
    private Compound stack = Compound.UNIT;
    private Value returned = Compound.UNIT;

    /** The thread must have no identity and no monitor, so that its primitives depend on their operands alone. */
    AbstractInterpreter(Effects effects) {
        this.effects = effects;
    }

    /** Adds a suspended frame to those that it will run. */
    private void resume(Compound frame) {
        if (!seen.add(frame)) {
            return;
        }
        Visits here =
                visits.merge(frame.head, new Visits(frame, 1), (old, one) -> new Visits(old.first, old.count + 1));
        Compound wider = here.count > EXACT_FRAMES ? widened(frame, here.first) : frame;
        if (wider.equals(frame) || seen.add(wider)) {
            open.push(wider);
        }
    }

    private Compound widened(Compound frame, Compound first) {
        isExact = false;
        Value[] parts = frame.parts.clone();
        for (int index = 0; index < parts.length; index++) {
            parts[index] = parts[index] instanceof Num && !parts[index].equals(first.parts[index])
                    ? Unknown.ANY
                    : parts[index];
        }
        return new Compound(frame.head, parts);
    }

    /** Runs a closure without unknown values on the side, out of this one's instructions. Gives whether it has met none on the way. */
    boolean runsExactly(Value closure, Effects own) {
        AbstractInterpreter side = new AbstractInterpreter(own);
        side.instructions = instructions;
        try {
            side.run(entry((Compound) closure, new Value[0], Compound.UNIT));
            return side.isExact;
        } catch (Unpredictable e) {
            return false;
        } finally {
            instructions = side.instructions;
        }
    }

    /** Adds a thread, whose closure lacks just these arguments. */
    void start(Value closure, Value... arguments) {
        resume(entry((Compound) closure, arguments, Compound.UNIT));
    }

    /** Follows every path from the frame to its end. */
    void run(Compound frame) {
        resume(frame);
        while (!open.isEmpty()) {
            restore(open.pop());
            try {
                for (boolean goesOn = true; goesOn; ) {
                    if (++instructions > MOST_INSTRUCTIONS) {
                        throw new Unpredictable();
                    }
                    goesOn = execute(code.instructions[pc]);
                }
            } catch (Trap fault) {
                // The thread would fault here, and so does no more.
            }
        }
    }

    /** Whether the path goes on. */
    private boolean execute(Instruction instruction) {
        Value[] operands = new Value[instruction.operands().length];
        Arrays.setAll(operands, this::operand);
        Value first = operands.length > 0 ? operands[0] : Compound.UNIT;
        Value second = operands.length > 1 ? operands[1] : Compound.UNIT;
        boolean isUnknown = Unknown.is(first);
        Value result = Compound.UNIT;
        switch (instruction.op()) {
            case POLL -> {
                resume(save(pc + 1));
                return false;
            }
            case JUMP -> {
                pc = instruction.detail();
                return true;
            }
            case UNLESS, UNLESS_LIKE -> {
                if (isUnknown) {
                    resume(save(instruction.detail()));
                    resume(save(pc + 1));
                    return false;
                }
                boolean holds =
                        instruction.op() == Instruction.Op.UNLESS ? Expect.truth(first) : Segment.isLike(first, second);
                pc = holds ? pc + 1 : instruction.detail();
                return true;
            }
            case CALL, TAIL_CALL -> {
                call(
                        first,
                        Arrays.copyOfRange(operands, 1, operands.length),
                        instruction.op() == Instruction.Op.TAIL_CALL);
                return true;
            }
            case RETURN -> {
                leave(first);
                return true;
            }
            case NO_MATCH -> {
                return false;
            }
            case THROW -> throw new Unpredictable();
            case MOVE -> result = first;
            case RECEIVE -> result = returned;
            case MAKE ->
                result = new Compound(((Compound) first).head, Arrays.copyOfRange(operands, 1, operands.length));
            case PART -> result = isUnknown ? Unknown.ANY : ((Compound) first).parts[instruction.detail()];
            case FIELD ->
                result = isUnknown
                        ? Unknown.ANY
                        : Expect.field(
                                first, ((Tag) ((Compound) second).head).names().get(0));
            case EXPECT_LIST -> result = isUnknown ? first : Expect.list(first);
            case EXPECT_INTEGER -> result = isUnknown ? first : new Num(Expect.integer(first));
            case PRIMITIVE -> result = apply(requireNonNull(instruction.primitive()), operands, first, second);
            case PERFORM ->
                result = effects.perform(
                        this, instruction.effect(), operands, code.site(pc).dropsResult());
            case SKIP, LEAVE_ATOMIC -> {}
        }
        if (result != null && instruction.target() != Instruction.NONE) {
            registers[instruction.target()] = result;
        }
        pc++;
        return result != null;
    }

    private Value apply(Primitive primitive, Value[] operands, Value first, Value second) {
        if (!primitive.storesOperands()
                && !Unknown.mayBeIn(first)
                && !Unknown.mayBeIn(second)
                && operands.length <= 2
                && primitive.isQuick(first, second)) {
            return primitive.apply(first, second, this);
        }
        isExact = false;
        if (primitive.storesOperands()) {
            return Unknown.FRESH;
        }
        return primitive.adds() && (isRaised(first, second) || isRaised(second, first)) ? Unknown.NO_LESS : Unknown.ANY;
    }

    private static boolean isRaised(Value base, Value amount) {
        return base.equals(Unknown.NO_LESS)
                && amount instanceof Num number
                && number.value().signum() >= 0;
    }

    private void call(Value callee, Value[] arguments, boolean isTail) {
        if (Unknown.is(callee)) {
            throw new Unpredictable();
        }
        Compound function = Expect.function(callee);
        if (function.parts.length + arguments.length >= ((Code) function.head).arity) {
            restore(entry(function, arguments, isTail ? stack : save(pc + 1)));
        } else if (isTail) {
            leave(new Compound(function.head, joined(function.parts, arguments)));
        } else {
            returned = new Compound(function.head, joined(function.parts, arguments));
            pc++;
        }
    }

    private static Value[] joined(Value[] earlier, Value[] later) {
        Value[] all = Arrays.copyOf(earlier, earlier.length + later.length);
        System.arraycopy(later, 0, all, earlier.length, later.length);
        return all;
    }

    private static Compound entry(Compound function, Value[] arguments, Compound caller) {
        return ((Code) function.head).site(0).frame(joined(function.parts, arguments), caller);
    }

    private Compound save(int at) {
        return code.site(at).frame(registers, stack);
    }

    private void leave(Value result) {
        returned = result;
        restore(stack);
    }

    private void restore(Compound frame) {
        SuspensionSite site = (SuspensionSite) frame.head;
        code = site.code();
        pc = site.pc();
        registers = registers.length < code.registers ? new Value[code.registers] : registers;
        for (int index = 0; index < site.registers().length; index++) {
            registers[site.registers()[index]] = frame.parts[index];
        }
        stack = (Compound) frame.parts[site.registers().length];
    }

    private Value operand(int index) {
        int operand = code.instructions[pc].operands()[index];
        return operand < 0 ? code.constants[~operand] : registers[operand];
    }

    @Override
    public Span span() {
        return code.instructions[pc].span();
    }

    @Override
    public boolean marksAllocations() {
        return false;
    }

    @Override
    public Cell allocate(Cell.Kind kind, Value content) {
        throw new Unpredictable();
    }
}
