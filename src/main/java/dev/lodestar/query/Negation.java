package dev.lodestar.query;

import dev.lodestar.Extreme;
import dev.lodestar.Limit;
import dev.lodestar.mdp.Enclosure;
import dev.lodestar.mdp.Extremes;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.mdp.Rational;

/** The negative of another query. The solvers take no cost that is subtracted. */
record Negation(String query, Question opposite) implements Question {
    @Override
    public Extrema extrema(double precision) {
        Extrema found = opposite.extrema(precision);
        return new Extrema(negated(found.max()), negated(found.min()));
    }

    private Enclosure negated(Enclosure value) {
        Rational lo = value.lo();
        Rational hi = value.hi();
        if (lo == null || hi == null) {
            throw new LimitReached(
                    Limit.Kind.UNSUPPORTED,
                    "no bound below " + query
                            + " is known, since the cost that it subtracts has none above; ask for the cost itself");
        }
        return new Enclosure(hi.negate(), lo.negate(), value.isExact());
    }

    @Override
    public Witness witness(Extreme direction) {
        return opposite.witness(Extremes.opposite(direction));
    }
}
