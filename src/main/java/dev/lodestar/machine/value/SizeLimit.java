package dev.lodestar.machine.value;

import dev.lodestar.Limit;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.mdp.Rational;
import dev.lodestar.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The sizes past which Lodestar gives up at once, instead of filling the heap. */
public enum SizeLimit {
    NUMBER(1 << 18, "a number would have more than %d bits"),
    LENGTH(1_000_000, "a list or array would have more than %d elements"),
    OUTCOMES(100_000, "one toss would have more than %d outcomes"),
    THREADS(10_000, "more than %d threads would run at once"),
    DEPTH(500_000, "calls are nested more than %d deep"),
    PURE_STEPS(100_000_000, "a thread made %d calls and loop turns without an effect, and without repeating itself"),
    SOLO_STEPS(10_000_000, "a definition or an `await` took %d steps, and did not end");

    private final int most;
    private final String message;

    SizeLimit(int most, String message) {
        this.most = most;
        this.message = message;
    }

    public void check(long amount, Span span) {
        if (amount > most) {
            throw new LimitReached(Limit.Kind.SIZE, span + ": " + String.format(Locale.ROOT, message, most));
        }
    }

    /** The integer, which is not negative, as an int. */
    public int check(Rational amount, Span span) {
        check(amount.isLong() ? amount.longValue() : Long.MAX_VALUE, span);
        return (int) amount.longValue();
    }

    /** The integers from {@code from} to {@code to}, both included. */
    public List<Value> range(Value from, Value to, Span span) {
        Rational first = Expect.integer(from);
        Rational last = Expect.integer(to);
        int count = last.compareTo(first) < 0 ? 0 : check(last.subtract(first).add(Rational.ONE), span);
        List<Value> numbers = new ArrayList<>(count);
        for (int offset = 0; offset < count; offset++) {
            numbers.add(first.isLong() ? Num.of(first.longValue() + offset) : new Num(first.add(Rational.of(offset))));
        }
        return numbers;
    }

    public static Num number(Rational value, Span span) {
        NUMBER.check(value.bitLength(), span);
        return value.isLong() ? Num.of(value.longValue()) : new Num(value);
    }
}
