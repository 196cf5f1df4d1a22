package dev.lodestar;

import java.math.BigDecimal;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * One end of a {@link Range}. Its true value lies from {@code lo} to {@code hi}.
 *
 * @param exact empty if the value is infinite, or if only the enclosure is known
 */
public record Bound(Optional<BigFraction> exact, double lo, double hi) {
    /** Only the supremum of an expected cost can be, or a quantile of a cost. */
    public boolean isInfinite() {
        return lo == Double.POSITIVE_INFINITY;
    }

    /** As in {@code 399/128}, {@code 4}, {@code inf} or {@code [0.25, 0.2500001]}, which is rounded outward. */
    @Override
    public String toString() {
        if (exact.isPresent()) {
            return text(exact.get());
        }
        return isInfinite() ? "inf" : "[" + outward(lo, -1) + ", " + outward(hi, 1) + "]";
    }

    /** The shortest decimal for a double may lie on either side of it; that of its neighbour does not. */
    private static double outward(double end, int side) {
        boolean isInward = Double.isFinite(end) && BigDecimal.valueOf(end).compareTo(new BigDecimal(end)) == -side;
        return isInward ? Math.nextAfter(end, side * Double.POSITIVE_INFINITY) : end;
    }

    static String text(BigFraction number) {
        return number.toString().replace(" ", "");
    }
}
