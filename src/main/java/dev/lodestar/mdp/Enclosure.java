package dev.lodestar.mdp;

import dev.lodestar.mdp.exact.Solution;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Two numbers with a value between them. Both are null for positive infinity. */
public record Enclosure(@Nullable Rational lo, @Nullable Rational hi) {
    public static final Enclosure INFINITE = new Enclosure(null, null);

    /** The value of the initial state. */
    public static Enclosure of(Solution solution) {
        return solution.isInfinite(0) ? INFINITE : new Enclosure(solution.value(0), solution.value(0));
    }

    public boolean isExact() {
        return Objects.equals(lo, hi);
    }

    /** The sign of the value minus the number, or null if the enclosure leaves that open. */
    public @Nullable Integer compareWith(Rational number) {
        if (lo == null || hi == null) {
            return 1;
        }
        int sign = Integer.signum(lo.compareTo(number));
        return sign == Integer.signum(hi.compareTo(number)) ? sign : null;
    }
}
