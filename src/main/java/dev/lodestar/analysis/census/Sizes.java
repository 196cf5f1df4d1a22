package dev.lodestar.analysis.census;

import dev.lodestar.jvm.numbers.Real;
import dev.lodestar.jvm.numbers.Word;
import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Num;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Rational;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;

/** Gives each value a size, such that a value that takes infinitely many forms has sizes without bound. */
final class Sizes {
    /** Parts may be shared, so a value can be far larger as a tree than it is in the heap. */
    private static final int MOST_NODES = 1 << 20;

    private final Deque<Value> open = new ArrayDeque<>();

    /** The nodes that have been visited. */
    long work;

    /** An integer is its own size. Data has the number of its nodes plus the magnitudes of its numbers. */
    double of(Value value) {
        if (!(value instanceof Compound)) {
            work++;
            return ofNumber(value);
        }
        double size = 0;
        open.clear();
        open.push(value);
        for (int nodes = 1; !open.isEmpty() && nodes < MOST_NODES; ) {
            Value next = open.pop();
            work++;
            size += 1 + Math.abs(ofNumber(next));
            if (next instanceof Compound data) {
                nodes += data.parts.length;
                for (int index = data.parts.length - 1; index >= 0; index--) {
                    open.push(data.parts[index]);
                }
            }
        }
        return size;
    }

    private static double ofNumber(Value value) {
        if (value instanceof Num number) {
            Rational exact = number.value();
            return exact.isLong()
                    ? (double) exact.longValue()
                    : magnitude(exact.numerator()) + magnitude(exact.denominator());
        } else if (value instanceof Real real) {
            return Double.isFinite(real.value) ? real.value : 0;
        }
        return value instanceof Word word ? (double) word.bits : 0;
    }

    /** Beyond a long it rises with the digits, so that it never overflows. */
    private static double magnitude(BigInteger integer) {
        int bits = integer.bitLength();
        return bits < Long.SIZE ? Math.abs(integer.doubleValue()) : 0x1p63 * (bits - 62);
    }
}
