package dev.lodestar.analysis.queries;

import dev.lodestar.mdp.Direction;
import dev.lodestar.mdp.cost.TailSolver;
import java.util.function.Supplier;

/** A payoff that depends on one cost up to a cap. Its values take little memory; only a scheduler to show needs the whole product. */
record Tail(QueryProcess process, TailSolver layers, Supplier<Question> product) implements Question {
    @Override
    public Extrema extrema(double precision) {
        return process.both(direction -> layers.enclose(direction, precision));
    }

    @Override
    public Witness witness(Direction direction) {
        return product.get().witness(direction);
    }
}
