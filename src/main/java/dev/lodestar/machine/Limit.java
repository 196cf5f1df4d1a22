package dev.lodestar.machine;

import dev.lodestar.lang.Span;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.mdp.Rational;
import java.util.Locale;

/** The sizes past which Lodestar gives up at once, instead of filling the heap. */
public enum Limit {
    NUMBER(1 << 18, "a number would have more than %d bits"),
    LENGTH(1_000_000, "a list or array would have more than %d elements"),
    OUTCOMES(100_000, "one `uniform` would have more than %d outcomes"),
    THREADS(10_000, "more than %d threads would run at once"),
    DEPTH(500_000, "calls are nested more than %d deep"),
    PURE_STEPS(100_000_000, "a thread made %d calls and loop turns without an effect, and without repeating itself"),
    SOLO_STEPS(10_000_000, "a definition or an `await` took %d steps, and did not end");

    private final int most;
    private final String message;

    Limit(int most, String message) {
        this.most = most;
        this.message = message;
    }

    public void check(long amount, Span span) {
        if (amount > most) {
            throw new LimitReached(LimitReached.Kind.SIZE, span + ": " + String.format(Locale.ROOT, message, most));
        }
    }

    /** The integer, which is not negative, as an int. */
    int check(Rational amount, Span span) {
        check(amount.isLong() ? amount.longValue() : Long.MAX_VALUE, span);
        return (int) amount.longValue();
    }

    /** How many integers lie from {@code from} to {@code to}, both included. */
    int count(Rational from, Rational to, Span span) {
        return to.compareTo(from) < 0 ? 0 : check(to.subtract(from).add(Rational.ONE), span);
    }
}
