package dev.lodestar.mdp;

import java.util.BitSet;
import java.util.function.IntPredicate;

/** Extrema of a process, over the schedulers that reach a terminal state with probability 1. */
public final class Solver {
    private final Mdp whole;
    private final Budget budget;
    private final Survey survey;
    private final Mdp counting;
    private final Components components;

    /** Every state must be reachable from state 0. */
    public Solver(Mdp mdp, Budget budget) {
        this.whole = mdp;
        this.budget = budget;
        Components all = new Components(mdp, budget);
        this.survey = new Survey(mdp, all, budget);
        BitSet doomed = survey.doomed;
        this.counting = doomed.isEmpty() ? mdp : mdp.filter((state, choice) -> !mdp.mayEnter(choice, doomed));
        this.components = doomed.isEmpty() ? all : new Components(counting, budget);
    }

    private Solver(Solver other, Budget budget) {
        this.whole = other.whole;
        this.budget = budget;
        this.survey = other.survey;
        this.counting = other.counting;
        this.components = other.components;
    }

    /** The same process, for questions on another budget. */
    public Solver within(Budget other) {
        return new Solver(this, other);
    }

    public Ending ending() {
        return survey.ending();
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
        for (; whole.mayEnter(choice, survey.doomed) || kept < edge.choice(); choice = whole.next(choice)) {
            kept = whole.mayEnter(choice, survey.doomed) ? kept : counting.next(kept);
        }
        return choice + 1 + edge.branch() - whole.first(edge.state());
    }

    /** Those of {@link #process}. */
    public Components components() {
        return components;
    }

    /** There must be a scheduler that counts. */
    public Solution solve(Objective objective, Direction direction) {
        requireCounting();
        return new ExactPass(counting, without(survey.doomed, objective), direction, budget).run(components);
    }

    /**
     * An enclosure of the extremum, no wider than the precision: relative, or absolute below 1. It is exact if the
     * precision is 0, or if floating point falls short of it.
     */
    public Enclosure enclose(Objective objective, Direction direction, double precision) {
        requireCounting();
        return enclose(counting, components, without(survey.doomed, objective), direction, precision);
    }

    /** The greatest probability of ending in one of the given terminal states, over all schedulers. */
    public Enclosure greatestProbability(IntPredicate goal, double precision) {
        Objective objective = Objective.ofReaching(goal);
        if (survey.stuck.isEmpty()) {
            return enclose(objective, Direction.MAX, precision);
        }
        // Once hopeless runs end at once, every scheduler is matched by one that counts.
        Mdp cut = whole.filter((state, choice) -> !survey.stuck.get(state));
        return enclose(cut, new Components(cut, budget), without(survey.stuck, objective), Direction.MAX, precision);
    }

    private Enclosure enclose(Mdp mdp, Components order, Objective objective, Direction direction, double precision) {
        Enclosure enclosure =
                precision == 0 ? null : new IntervalPass(mdp, objective, direction, precision, budget).run(order);
        return enclosure != null
                ? enclosure
                : Enclosure.of(new ExactPass(mdp, objective, direction, budget).run(order));
    }

    private void requireCounting() {
        if (ending() == Ending.NEVER) {
            throw new IllegalStateException("no scheduler counts");
        }
    }

    /** States that have lost their choices look terminal, but have no payoff of their own. */
    private static Objective without(BitSet emptied, Objective objective) {
        return new Objective(
                state -> emptied.get(state) ? Rational.ZERO : objective.payoff().apply(state), objective.countsCost());
    }
}
