package dev.lodestar.mdp.solver;

import dev.lodestar.Extreme;
import dev.lodestar.Termination;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Edge;
import dev.lodestar.mdp.Enclosure;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.exact.ExactSolver;
import dev.lodestar.mdp.exact.Solution;
import dev.lodestar.mdp.graph.SccDecomposition;
import dev.lodestar.mdp.graph.TerminationAnalysis;
import dev.lodestar.mdp.interval.IntervalSolver;
import dev.lodestar.mdp.interval.NarrowingEnclosure;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Extrema of a process, over the schedulers that reach a terminal state with probability 1. */
public final class Solver {
    private final Mdp whole;
    private final Budget budget;
    private final TerminationAnalysis termination;
    private final Mdp counting;
    private final SccDecomposition components;

    /** Every state must be reachable from state 0. */
    public Solver(Mdp mdp, Budget budget) {
        this.whole = mdp;
        this.budget = budget;
        SccDecomposition all = new SccDecomposition(mdp, budget);
        this.termination = new TerminationAnalysis(mdp, all, budget);
        BitSet doomed = termination.doomed;
        this.counting = doomed.isEmpty() ? mdp : mdp.filter((state, choice) -> !mdp.mayEnter(choice, doomed));
        this.components = doomed.isEmpty() ? all : new SccDecomposition(counting, budget);
    }

    private Solver(Solver other, Budget budget) {
        this.whole = other.whole;
        this.budget = budget;
        this.termination = other.termination;
        this.counting = other.counting;
        this.components = other.components;
    }

    /** The same process, for questions on another budget. */
    public Solver within(Budget other) {
        return new Solver(this, other);
    }

    /** Whether no scheduler ends the run almost surely from this state. */
    public boolean isDoomed(int state) {
        return termination.doomed.get(state);
    }

    /** Whether the choice of the given process may lead to such a state. */
    public boolean risksDoom(int choice) {
        return whole.mayEnter(choice, termination.doomed);
    }

    /** The process that was given. */
    public Mdp whole() {
        return whole;
    }

    public Termination ending() {
        return termination.ending();
    }

    /**
     * The process without the choices that no counting scheduler takes. Solutions speak of its choices. The states
     * that only those choices lead to remain, unreachable.
     */
    public Mdp process() {
        return counting;
    }

    /** Where an edge of {@link #process} stands in its state's row of the process that was given. */
    public int offsetInWhole(Edge edge) {
        int kept = counting.first(edge.state());
        int choice = whole.first(edge.state());
        for (; whole.mayEnter(choice, termination.doomed) || kept < edge.choice(); choice = whole.next(choice)) {
            kept = whole.mayEnter(choice, termination.doomed) ? kept : counting.next(kept);
        }
        return choice + 1 + edge.branch() - whole.first(edge.state());
    }

    /** Those of {@link #process}. */
    public SccDecomposition components() {
        return components;
    }

    /** There must be a scheduler that counts. */
    public Solution solve(Objective objective, Extreme direction) {
        requireCounting();
        return new ExactSolver(counting, without(termination.doomed, objective), direction, budget).run(components);
    }

    /**
     * An enclosure of the extremum, no wider than the precision: relative, or absolute below 1. It is exact if the
     * precision is 0, or if floating point falls short of it.
     */
    public Enclosure enclose(Objective objective, Extreme direction, double precision) {
        requireCounting();
        Rational only = precision == 0 && !objective.countsCost() ? onlyPayoff(objective) : null;
        return only != null
                ? new Enclosure(only, only)
                : enclose(counting, components, without(termination.doomed, objective), direction, precision);
    }

    /** For passes in floating point on another budget. There must be a scheduler that counts. */
    public NarrowingEnclosure narrowing(Objective objective, Extreme direction, Enclosure known) {
        return new NarrowingEnclosure(counting, components, without(termination.doomed, objective), direction, known);
    }

    /** The payoff of all terminal states, if they have the same: every scheduler that counts then gets it. */
    private @Nullable Rational onlyPayoff(Objective objective) {
        Rational only = null;
        for (int state = 0; state < whole.size(); state++) {
            if (whole.isTerminal(state)) {
                Rational payoff = objective.payoff().apply(state);
                if (only != null && !only.equals(payoff)) {
                    return null;
                }
                only = payoff;
            }
        }
        return only;
    }

    /** The greatest probability of ending in one of the given terminal states, over all schedulers. */
    public Enclosure greatestProbability(IntPredicate goal, double precision) {
        Objective objective = Objective.ofReaching(goal);
        if (termination.stuck.isEmpty()) {
            return enclose(objective, Extreme.MAX, precision);
        }
        // Once hopeless runs end at once, every scheduler is matched by one that counts.
        Mdp cut = whole.filter((state, choice) -> !termination.stuck.get(state));
        return enclose(
                cut, new SccDecomposition(cut, budget), without(termination.stuck, objective), Extreme.MAX, precision);
    }

    private Enclosure enclose(
            Mdp mdp, SccDecomposition order, Objective objective, Extreme direction, double precision) {
        Enclosure enclosure =
                precision == 0 ? null : new IntervalSolver(mdp, objective, direction, precision, budget).run(order);
        return enclosure != null
                ? enclosure
                : new ExactSolver(mdp, objective, direction, budget).run(order).enclosure();
    }

    private void requireCounting() {
        if (ending() == Termination.NEVER) {
            throw new IllegalStateException("no scheduler counts");
        }
    }

    /** States that have lost their choices look terminal, but have no payoff of their own. */
    private static Objective without(BitSet emptied, Objective objective) {
        return new Objective(
                state -> emptied.get(state) ? Rational.ZERO : objective.payoff().apply(state), objective.countsCost());
    }
}
