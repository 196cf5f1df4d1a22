package dev.lodestar.report.html;

import dev.lodestar.Bound;
import dev.lodestar.Extreme;
import dev.lodestar.Range;
import dev.lodestar.analysis.overview.CostTails;
import dev.lodestar.mdp.Rational;
import dev.lodestar.report.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An axis that has zero on it, so that a length shows a ratio, and whose ticks are round numbers. */
record Scale(List<Rational> ticks) {
    private static final int MOST_STEPS = 5;

    /** A probability's axis ends at 1, unless its values would then be too small to see. */
    private static final Rational VISIBLE = Rational.of(1, 10);

    static Scale covering(Collection<Rational> values, boolean isProbability) {
        Rational from = values.stream().reduce(Rational.ZERO, BinaryOperator.minBy(Comparator.naturalOrder()));
        Rational to = values.stream().reduce(Rational.ZERO, BinaryOperator.maxBy(Comparator.naturalOrder()));
        if (from.equals(to) || (isProbability && to.compareTo(VISIBLE) >= 0)) {
            from = Rational.ZERO;
            to = Rational.ONE;
        }
        BigDecimal step = CostTails.roundUp(decimal(to.subtract(from).divide(Rational.of(MOST_STEPS))));
        return new Scale(IntStream.rangeClosed(
                        decimal(from).divide(step, 0, RoundingMode.FLOOR).intValue(),
                        decimal(to).divide(step, 0, RoundingMode.CEILING).intValue())
                .mapToObj(index -> Rational.of(step.multiply(BigDecimal.valueOf(index))))
                .toList());
    }

    /** A double might overflow or vanish. */
    private static BigDecimal decimal(Rational value) {
        return new BigDecimal(value.numerator()).divide(new BigDecimal(value.denominator()), MathContext.DECIMAL32);
    }

    /** From 0 at the first tick to 1 at the last. */
    double share(Rational value) {
        Rational from = ticks.get(0);
        return value.subtract(from)
                .divide(ticks.get(ticks.size() - 1).subtract(from))
                .doubleValue();
    }

    /** The ends of the ranges that are finite. */
    static List<Rational> ends(List<Range> ranges) {
        return ranges.stream()
                .flatMap(range -> Stream.of(Extreme.values()).flatMap(side -> end(range, side).stream()))
                .toList();
    }

    /** The outer end of a bound's enclosure; empty if that is infinite. */
    static Optional<Rational> end(Range range, Extreme side) {
        Bound bound = side == Extreme.MIN ? range.min() : range.max();
        boolean isFinite = bound.exact().isPresent() || Double.isFinite(side == Extreme.MIN ? bound.lo() : bound.hi());
        return isFinite ? Optional.of(Numbers.value(bound, side)) : Optional.empty();
    }
}
