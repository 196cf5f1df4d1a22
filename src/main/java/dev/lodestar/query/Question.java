package dev.lodestar.query;

import dev.lodestar.Extreme;

/** A query about one model. */
public interface Question {
    /** No wider than the precision, and exact if that is 0; but see {@link Optimiser}. */
    Extrema extrema(double precision);

    /** A scheduler that reaches one extreme. */
    Witness witness(Extreme direction);
}
