package dev.lodestar.mdp.interval;

import dev.lodestar.mdp.Enclosure;
import dev.lodestar.mdp.Rational;
import org.jspecify.annotations.Nullable;

/** For each of some states, two doubles around its value times a sign. */
public final class Intervals {
    final double[] lo;
    final double[] hi;
    private final int sign;

    Intervals(double[] lo, double[] hi, int sign) {
        this.lo = lo;
        this.hi = hi;
        this.sign = sign;
    }

    /** Those of the given states, in their order. */
    public Intervals select(int[] states) {
        Intervals some = new Intervals(new double[states.length], new double[states.length], sign);
        for (int index = 0; index < states.length; index++) {
            some.lo[index] = lo[states[index]];
            some.hi[index] = hi[states[index]];
        }
        return some;
    }

    /** What an enclosure of the first state has in common with its interval. An end that is not finite says nothing. */
    Enclosure narrowByFirst(Enclosure known) {
        double below = sign > 0 ? lo[0] : -hi[0];
        double above = sign > 0 ? hi[0] : -lo[0];
        boolean raises = Double.isFinite(below) && known.compareLo(Rational.exactly(below)) < 0;
        boolean lowers = Double.isFinite(above) && known.compareHi(Rational.exactly(above)) > 0;
        return new Enclosure(
                raises ? Rational.exactly(below) : known.lo(), lowers ? Rational.exactly(above) : known.hi());
    }

    /** That of the first state. Null if it is wider than the precision allows: relative, or absolute below 1. */
    public @Nullable Enclosure first(double precision) {
        double nearest = (lo[0] > 0 || hi[0] < 0) ? Math.min(Math.abs(lo[0]), Math.abs(hi[0])) : 0;
        if (Double.isFinite(hi[0] - lo[0]) && Math.nextUp(hi[0] - lo[0]) < precision * Math.max(1, nearest)) {
            return sign > 0
                    ? new Enclosure(Rational.exactly(lo[0]), Rational.exactly(hi[0]))
                    : new Enclosure(Rational.exactly(-hi[0]), Rational.exactly(-lo[0]));
        }
        return null;
    }
}
