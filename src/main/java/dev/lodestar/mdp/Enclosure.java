package dev.lodestar.mdp;

import dev.lodestar.mdp.exact.Solution;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Two numbers with a value between them. Null stands for positive infinity.
 *
 * @param isExact whether it is given as the value itself
 */
public record Enclosure(@Nullable Rational lo, @Nullable Rational hi, boolean isExact) {
    public static final Enclosure INFINITE = new Enclosure(null, null);

    public Enclosure(@Nullable Rational lo, @Nullable Rational hi) {
        this(lo, hi, Objects.equals(lo, hi));
    }

    /** The value of the initial state. */
    public static Enclosure of(Solution solution) {
        return solution.isInfinite(0) ? INFINITE : new Enclosure(solution.value(0), solution.value(0));
    }

    /** The sign of its lower end minus the number. */
    public int compareLo(Rational number) {
        return lo == null ? 1 : Integer.signum(lo.compareTo(number));
    }

    public int compareHi(Rational number) {
        return hi == null ? 1 : Integer.signum(hi.compareTo(number));
    }
}
