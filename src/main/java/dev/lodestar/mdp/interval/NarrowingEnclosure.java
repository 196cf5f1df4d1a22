package dev.lodestar.mdp.interval;

import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Direction;
import dev.lodestar.mdp.Enclosure;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.Solver;
import java.util.List;

/** An enclosure of one extremum, however wide, that passes in floating point narrow. A pass that meets a limit changes nothing. */
public final class NarrowingEnclosure {
    private final Solver solver;
    private final Objective objective;
    private final Direction direction;
    private Enclosure enclosure;
    private boolean isPrecise;

    /** Some scheduler must count, and {@code known} must hold the extremum. */
    public NarrowingEnclosure(Solver solver, Objective objective, Direction direction, Enclosure known) {
        this.solver = solver;
        // A doomed state has lost its choices and looks terminal, but has no payoff.
        this.objective = new Objective(
                state -> solver.isDoomed(state)
                        ? Rational.ZERO
                        : objective.payoff().apply(state),
                objective.countsCost());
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
        IntervalSolver intervals = new IntervalSolver(solver.process(), objective, direction, precision, budget);
        intervals.pass = pass;
        Intervals all = intervals.run(solver.components(), List.of());
        isPrecise = intervals.isInfinite(0) || all.first(precision) != null;
        enclosure = intervals.isInfinite(0) ? Enclosure.INFINITE : all.narrowByFirst(enclosure);
        return enclosure;
    }
}
