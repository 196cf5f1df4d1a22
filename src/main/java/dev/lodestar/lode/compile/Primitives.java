package dev.lodestar.lode.compile;

import dev.lodestar.lode.syntax.Builtin;
import dev.lodestar.machine.Interpreter;
import dev.lodestar.machine.ThreadContext;
import dev.lodestar.machine.WorkMeter;
import dev.lodestar.machine.code.Primitive;
import dev.lodestar.machine.value.AnnotatedContent;
import dev.lodestar.machine.value.Cell;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Equality;
import dev.lodestar.machine.value.Expect;
import dev.lodestar.machine.value.Fault;
import dev.lodestar.machine.value.Num;
import dev.lodestar.machine.value.SizeLimit;
import dev.lodestar.machine.value.Tag;
import dev.lodestar.machine.value.Trap;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Rational;
import dev.lodestar.source.Span;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;

/** The built-ins that neither call a function nor have an effect. */
record Primitives(Builtin builtin) implements Primitive {
    /** What {@code witness} gives: a cell and a fact. No program can spell it. */
    static final Tag WITNESS = Tag.constructor("<witness>");

    /** What any of them counts as work, so that few run between two checks even if they compare long lists. */
    private static final int LEAST_WORK = 32;

    @Override
    public boolean storesOperands() {
        return builtin == Builtin.REF
                || builtin == Builtin.ARRAY
                || builtin == Builtin.INIT
                || builtin == Builtin.MUTEX;
    }

    @Override
    public boolean isQuick(Value first, Value second) {
        return switch (builtin) {
            case APPEND, MEM, REV, SUM, SORT -> false;
            case LENGTH -> first instanceof Compound data && data.is(Tag.Kind.ARRAY);
            case RANGE, POWER, SHIFT_LEFT -> hasBits(first, 8) && hasBits(second, 8);
            case NTH -> hasBits(second, 8);
            default -> hasBits(first, 256) && hasBits(second, 256);
        };
    }

    /** Of a number that is too long for quick arithmetic; and else 0. */
    static int bits(Value value) {
        return value instanceof Num number && !number.isSmall() ? number.value().bitLength() : 0;
    }

    /** Whether it is no number with more bits. */
    private static boolean hasBits(Value value, int most) {
        return !(value instanceof Num number) || number.value().bitLength() <= most;
    }

    @Override
    public boolean adds() {
        return builtin == Builtin.ADD;
    }

    @Override
    public Value apply(Value first, Value second, Caller caller) {
        if (first instanceof Num one && second instanceof Num two && one.isSmall() && two.isSmall()) {
            Value quick = SmallIntegers.apply(builtin, one.small(), two.small());
            if (quick != null) {
                return quick;
            }
        }
        Value result = compute(first, second, caller, caller.span());
        WorkMeter.add(caller, LEAST_WORK + bits(first) + bits(second) + bits(result));
        return caller.marksAllocations() ? FreshObjects.marked(builtin, result, first, caller.span()) : result;
    }

    static Value openWitness(Value witness, Value unused, Caller caller) {
        if (witness instanceof Compound data && data.head.equals(WITNESS)) {
            return data.parts[0];
        }
        throw Expect.mismatch("what `witness` gives", witness);
    }

    Value compute(Value first, Value second, Caller caller, Span span) {
        return switch (builtin) {
            case EQUAL -> Compound.of(Equality.test(first, second));
            case UNEQUAL -> Compound.of(!Equality.test(first, second));
            case LESS -> Compound.of(compare(first, second) < 0);
            case AT_MOST -> Compound.of(compare(first, second) <= 0);
            case GREATER -> Compound.of(compare(first, second) > 0);
            case AT_LEAST -> Compound.of(compare(first, second) >= 0);
            case MIN -> compare(first, second) <= 0 ? first : second;
            case MAX -> compare(first, second) >= 0 ? first : second;
            case NOT -> Compound.of(!Expect.truth(first));
            case ASSERT -> assertion(first, span);

            case ADD -> SizeLimit.number(Expect.number(first).add(Expect.number(second)), span);
            case SUBTRACT -> SizeLimit.number(Expect.number(first).subtract(Expect.number(second)), span);
            case MULTIPLY -> SizeLimit.number(Expect.number(first).multiply(Expect.number(second)), span);
            case DIVIDE -> SizeLimit.number(quotient(Expect.number(first), Expect.number(second)), span);
            case DIV ->
                new Num(quotient(Expect.integer(first), Expect.integer(second)).floor());
            case MOD -> new Num(remainder(Expect.integer(first), Expect.integer(second)));
            case POWER -> SizeLimit.number(power(Expect.number(first), Expect.integer(second), span), span);
            case NEGATE -> new Num(Expect.number(first).negate());
            case ABS -> new Num(Expect.number(first).abs());

            case BIT_AND -> Bits.combine(BigInteger::and, first, second, span);
            case BIT_OR -> Bits.combine(BigInteger::or, first, second, span);
            case BIT_XOR -> Bits.combine(BigInteger::xor, first, second, span);
            case SHIFT_LEFT -> Bits.shiftLeft(first, second, span);
            case SHIFT_RIGHT -> Bits.shiftRight(first, second);
            case FST -> Expect.pair(first).parts[0];
            case SND -> Expect.pair(first).parts[1];
            case CONS -> new Compound(Tag.CONS, first, Expect.list(second));
            case APPEND -> Lists.append(Expect.list(first), Expect.list(second), span, caller);
            case LENGTH ->
                Num.of(
                        Expect.isArray(first)
                                ? Expect.array(first).parts.length
                                : Lists.length(Expect.list(first), caller));
            case RANGE -> {
                List<Value> numbers = SizeLimit.LENGTH.range(first, second, span);
                WorkMeter.add(caller, numbers.size());
                yield Compound.list(numbers, Compound.NIL);
            }
            case MEM -> Compound.of(Lists.contains(Expect.list(second), first, caller));
            case NTH -> nth(Expect.list(first), Expect.integer(second), caller);
            case REV -> Lists.reverse(first, caller);
            case SUM -> SizeLimit.number(Lists.sum(Expect.list(first), caller), span);
            case SORT -> Lists.sort(Expect.list(first), caller);

            case REF -> caller.allocate(Cell.Kind.REF, first);
            case ARRAY -> array(arrayLength(first, span), second, caller);
            case INIT -> arrayOf(((Compound) Lists.reverse(first, caller)).items(), caller);
            case CELL -> element(Expect.array(first).parts, Expect.integer(second));
            case MUTEX -> {
                Expect.unit(first);
                yield caller.allocate(Cell.Kind.MUTEX, second.equals(Compound.UNIT) ? Compound.FALSE : second);
            }
            case TID -> thread(caller, builtin).identity();
            case HOLDS -> Compound.of(thread(caller, builtin).holds(Expect.cell(first, Cell.Kind.MUTEX).name));
            case WITNESS, RECALL -> fact(builtin, first, second);
            case BREACH -> throw breach((Compound) first, (Compound) second);
            default -> throw new IllegalArgumentException(builtin + " is compiled to other instructions");
        };
    }

    private static int compare(Value first, Value second) {
        return Expect.number(first).compareTo(Expect.number(second));
    }

    private static Value assertion(Value condition, Span span) {
        if (!Expect.truth(condition)) {
            throw new Trap(Fault.Kind.ASSERTION, "`" + span.text() + "` failed");
        }
        return Compound.UNIT;
    }

    private static ThreadContext thread(Caller caller, Builtin builtin) {
        if (!(caller instanceof Interpreter thread) || !thread.context().hasIdentity()) {
            throw new Trap(Fault.Kind.MISUSE, "`" + builtin.spelling() + "` has no thread to speak of here");
        }
        return thread.context();
    }

    private static Value fact(Builtin builtin, Value truth, Value content) {
        if (!Expect.truth(truth)) {
            String fact = builtin == Builtin.WITNESS ? "the fact" : "the witnessed fact is not stable: it";
            throw new Trap(Fault.Kind.MONOTONICITY, fact + " is false of " + content);
        }
        return Compound.UNIT;
    }

    /** The attempt is a list of the message, or empty for a receive. The history is a list, newest first, or {@code ()}. */
    private static Trap breach(Compound attempt, Compound history) {
        String cause = attempt.is(Tag.Kind.NIL)
                ? "the protocol has ended, so no message will come"
                : "the protocol does not allow the message " + attempt.parts[0] + " here";
        return new Trap(
                Fault.Kind.PROTOCOL,
                history.is(Tag.Kind.UNIT)
                        ? cause
                        : cause + "; the channel's history is "
                                + Lists.reverse(history, null).toFullString());
    }

    private static Rational quotient(Rational dividend, Rational divisor) {
        if (divisor.isZero()) {
            throw new Trap(Fault.Kind.DIVISION, "division by zero");
        }
        return dividend.divide(divisor);
    }

    private static Rational remainder(Rational dividend, Rational divisor) {
        return dividend.subtract(divisor.multiply(quotient(dividend, divisor).floor()));
    }

    private static Rational power(Rational base, Rational exponent, Span span) {
        if (exponent.signum() < 0) {
            return power(quotient(Rational.ONE, base), exponent.negate(), span);
        }
        if (base.isZero() || base.abs().equals(Rational.ONE)) { // Only the exponent's parity matters.
            return base.pow(exponent.isZero() ? 0 : exponent.numerator().testBit(0) ? 1 : 2);
        }
        int times = SizeLimit.NUMBER.check(exponent, span);
        SizeLimit.NUMBER.check((long) times * (base.bitLength() - 1), span);
        return base.pow(times);
    }

    private static Value nth(Compound list, Rational index, Caller caller) {
        long left = index.isLong() ? index.longValue() : -1;
        for (Compound rest = list; rest.parts.length > 0; rest = (Compound) rest.parts[1]) {
            if (left-- == 0) {
                WorkMeter.add(caller, index.longValue());
                return rest.parts[0];
            }
        }
        throw outOfRange(index, "a list", Lists.length(list, caller));
    }

    private static Value element(Value[] cells, Rational index) {
        if (!index.isLong() || index.longValue() < 0 || index.longValue() >= cells.length) {
            throw outOfRange(index, "an array", cells.length);
        }
        return cells[(int) index.longValue()];
    }

    private static Trap outOfRange(Rational index, String what, int length) {
        return new Trap(Fault.Kind.RANGE, "index " + new Num(index) + " is outside " + what + " of length " + length);
    }

    static int arrayLength(Value length, Span span) {
        if (Expect.integer(length).signum() < 0) {
            throw new Trap(Fault.Kind.RANGE, "an array cannot have length " + length);
        }
        return SizeLimit.LENGTH.check(Expect.integer(length), span);
    }

    private static Value arrayOf(List<Value> contents, Caller caller) {
        WorkMeter.addAllocation(caller, contents.size());
        Value[] cells = new Value[contents.size()];
        Arrays.setAll(cells, index -> caller.allocate(Cell.Kind.REF, contents.get(index)));
        return new Compound(Tag.ARRAY, cells);
    }

    private static Value array(int length, Value content, Caller caller) {
        WorkMeter.addAllocation(caller, length);
        Value[] cells = new Value[length];
        AnnotatedContent annotated = AnnotatedContent.of(content);
        Arrays.setAll(
                cells,
                index -> caller.allocate(
                        Cell.Kind.REF,
                        annotated.clauses().isEmpty()
                                ? content
                                : annotated.at(index).toContent()));
        return new Compound(Tag.ARRAY, cells);
    }
}
