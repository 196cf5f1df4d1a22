package dev.lodestar.query;

import dev.lodestar.Extreme;
import dev.lodestar.mdp.cost.TailSolver;
import dev.lodestar.source.SourceError;
import java.util.function.Supplier;

/** A payoff that depends on one cost up to a cap. Its values take little memory; only a scheduler to show needs the whole product. */
record Tail(QueryProcess process, TailSolver layers, Supplier<Question> product) implements Question {
    @Override
    public Extrema extrema(double precision) {
        try {
            return process.both(direction -> layers.enclose(direction, precision));
        } catch (SourceError e) {
            // Layers pair each result with each sum. Only the product knows whether a run has the pair that failed.
            return product.get().extrema(precision);
        }
    }

    @Override
    public Witness witness(Extreme direction) {
        return product.get().witness(direction);
    }
}
