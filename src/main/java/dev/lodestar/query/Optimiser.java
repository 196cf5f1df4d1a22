package dev.lodestar.query;

import dev.lodestar.Extreme;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.Rational;
import java.util.function.Consumer;

/** Finds the extremes of objectives over schedulers that are no policies of the process. */
public interface Optimiser {
    interface Factory {
        /** The optimiser reports each limit that leaves an extreme only enclosed. */
        Optimiser of(Mdp process, Consumer<LimitReached> stops);
    }

    Extrema extrema(Objective objective);

    Optimum.Sequence sequence(Objective objective, Extreme direction);

    Rational valueOf(Optimum.Sequence sequence, Objective objective);
}
