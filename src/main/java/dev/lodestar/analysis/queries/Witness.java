package dev.lodestar.analysis.queries;

import dev.lodestar.mdp.Direction;
import dev.lodestar.mdp.Objective;

/**
 * A scheduler that reaches one extreme of an objective.
 *
 * @param query what the objective means. It may be another query than the one that was asked, which decides that one
 */
public record Witness(String query, Direction direction, QueryProcess process, Objective objective, Optimum optimum) {}
