package dev.lodestar.mdp;

import dev.lodestar.Bound;
import java.util.Objects;
import java.util.Optional;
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

    /** The sign of its lower end minus the number. */
    public int compareLo(Rational number) {
        return lo == null ? 1 : Integer.signum(lo.compareTo(number));
    }

    public int compareHi(Rational number) {
        return hi == null ? 1 : Integer.signum(hi.compareTo(number));
    }

    public Bound bound() {
        if (lo == null) {
            return new Bound(Optional.empty(), Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
        return new Bound(
                isExact ? Optional.of(lo.toBigFraction()) : Optional.empty(),
                lo.roundedDown(),
                hi == null ? Double.POSITIVE_INFINITY : hi.roundedUp());
    }
}
