package dev.lodestar.query;

import dev.lodestar.Extreme;
import dev.lodestar.mdp.Objective;
import org.jspecify.annotations.Nullable;

/**
 * A scheduler that reaches one extreme of an objective.
 *
 * @param query what the objective means. It may be another query than the one that was asked, which decides that one
 * @param remark what a reader must know to understand its values, if anything
 */
public record Witness(
        String query,
        Extreme direction,
        QueryProcess process,
        Objective objective,
        Optimum optimum,
        @Nullable String remark) {
    Witness with(String given) {
        return new Witness(query, direction, process, objective, optimum, given);
    }
}
