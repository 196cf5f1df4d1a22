package dev.lodestar.analysis.queries;

import dev.lodestar.mdp.Direction;
import dev.lodestar.mdp.Objective;

/** The expectation of an objective. */
record Expectation(String query, QueryProcess process, Objective objective) implements Question {
    @Override
    public Extrema extrema(double precision) {
        return process.extrema(objective, precision);
    }

    @Override
    public Witness witness(Direction direction) {
        return process.witness(query, objective, direction);
    }
}
