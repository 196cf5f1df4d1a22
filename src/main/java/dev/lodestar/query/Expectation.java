package dev.lodestar.query;

import dev.lodestar.Extreme;
import dev.lodestar.mdp.Objective;

/** The expectation of an objective. */
record Expectation(String query, QueryProcess process, Objective objective) implements Question {
    @Override
    public Extrema extrema(double precision) {
        return process.extrema(objective, precision);
    }

    @Override
    public Witness witness(Extreme direction) {
        return process.witness(query, objective, direction);
    }
}
