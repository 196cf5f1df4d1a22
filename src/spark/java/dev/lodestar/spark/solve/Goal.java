package dev.lodestar.spark.solve;

import dev.lodestar.lode.compile.Instance;
import dev.lodestar.lode.syntax.Query;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Rational;
import dev.lodestar.query.QueryEvaluator;
import java.util.Optional;
import java.util.function.Function;

/** What to solve for: a payoff for each result, or for a fault, which is empty; and perhaps the cost. */
public record Goal(Function<Optional<Value>, Rational> payoff, boolean countsCost) {
    public static final Goal FAULT = new Goal(end -> Rational.of(end.isEmpty() ? 1 : 0), false);

    /** The model must have no fault. */
    public static Goal of(Query query, Instance instance) {
        if (query instanceof Query.Expectation ofResult) {
            Function<Value, Rational> payoff = QueryEvaluator.payoff(ofResult, instance);
            return new Goal(end -> payoff.apply(end.orElseThrow()), false);
        }
        return new Goal(end -> instance.initialCost().ticks(), true);
    }
}
