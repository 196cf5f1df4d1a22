package dev.lodestar.mdp.interval;

import dev.lodestar.Extreme;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Enclosure;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.graph.SccDecomposition;
import java.util.List;

/** An enclosure of one extremum, however wide, that passes in floating point narrow. A pass that meets a limit changes nothing. */
public final class NarrowingEnclosure {
    private final Mdp mdp;
    private final SccDecomposition components;
    private final Objective objective;
    private final Extreme direction;
    private Enclosure enclosure;
    private boolean isPrecise;

    /** Every scheduler of the process must count, and {@code known} must hold the extremum. */
    public NarrowingEnclosure(
            Mdp mdp, SccDecomposition components, Objective objective, Extreme direction, Enclosure known) {
        this.mdp = mdp;
        this.components = components;
        this.objective = objective;
        this.direction = direction;
        this.enclosure = known;
        this.isPrecise = known.isExact();
    }

    public Enclosure enclosure() {
        return enclosure;
    }

    /** It does nothing once an earlier pass has reached the precision. */
    public Enclosure narrow(Pass pass, double precision, Budget budget) {
        if (isPrecise) {
            return enclosure;
        }
        IntervalSolver intervals = new IntervalSolver(mdp, objective, direction, precision, budget);
        intervals.pass = pass;
        Intervals all = intervals.run(components, List.of());
        isPrecise = intervals.isInfinite(0) || all.first(precision) != null;
        enclosure = intervals.isInfinite(0) ? Enclosure.INFINITE : all.narrowByFirst(enclosure);
        return enclosure;
    }
}
