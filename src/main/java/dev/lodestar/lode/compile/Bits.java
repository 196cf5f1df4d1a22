package dev.lodestar.lode.compile;

import dev.lodestar.machine.value.Expect;
import dev.lodestar.machine.value.Fault;
import dev.lodestar.machine.value.Num;
import dev.lodestar.machine.value.SizeLimit;
import dev.lodestar.machine.value.Trap;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Rational;
import dev.lodestar.source.Span;
import java.math.BigInteger;
import java.util.function.BinaryOperator;

/** The built-ins on the bits of integers, which are in two's complement and have no fixed width. */
final class Bits {
    private Bits() {}

    static Value combine(BinaryOperator<BigInteger> operator, Value first, Value second, Span span) {
        return SizeLimit.number(Rational.of(operator.apply(integer(first), integer(second))), span);
    }

    static Value shiftLeft(Value value, Value places, Span span) {
        BigInteger bits = integer(value);
        Rational count = count(places);
        return bits.signum() == 0
                ? value
                : SizeLimit.number(Rational.of(bits.shiftLeft(SizeLimit.NUMBER.check(count, span))), span);
    }

    /** It rounds down, so past the last bit only the sign is left. */
    static Value shiftRight(Value value, Value places) {
        BigInteger bits = integer(value);
        BigInteger count = count(places).numerator().min(BigInteger.valueOf(bits.bitLength()));
        return new Num(Rational.of(bits.shiftRight(count.intValueExact())));
    }

    private static BigInteger integer(Value value) {
        return Expect.integer(value).numerator();
    }

    private static Rational count(Value places) {
        Rational count = Expect.integer(places);
        if (count.signum() < 0) {
            throw new Trap(Fault.Kind.RANGE, "cannot shift by " + places + " places");
        }
        return count;
    }
}
