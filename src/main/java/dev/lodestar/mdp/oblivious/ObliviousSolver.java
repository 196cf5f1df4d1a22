package dev.lodestar.mdp.oblivious;

import static java.util.Objects.requireNonNull;

import dev.lodestar.Extreme;
import dev.lodestar.Limit;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Distribution;
import dev.lodestar.mdp.LimitReached;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.solver.Solver;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The least and greatest value over all sequences of turns: exact if the system has no cycle and no limit is reached. */
public final class ObliviousSolver {
    /** If a limit has cut the search short, the extremes are enclosures, and {@code stop} is that limit. */
    public record Answer(
            Extremum min, Extremum max, @Nullable LimitReached stop) {}

    private final TurnSystem system;
    private final Symmetry symmetry;
    private final Budget budget;
    private @Nullable TurnSystem beliefs;

    /** Some adaptive scheduler of the system must count. */
    public ObliviousSolver(TurnSystem system, Symmetry symmetry, Budget budget) {
        this.system = system;
        this.symmetry = symmetry;
        this.budget = budget;
    }

    /** The objective speaks of the model that the system was made from. */
    public Answer solve(Objective objective) {
        List<SequenceSearch> searches = new ArrayList<>(searches(system, objective));
        LimitReached stop = Budget.limitOf(() -> advance(searches, objective)).orElse(null);
        searches.forEach(SequenceSearch::release);
        Extremum min = searches.get(0).extremum();
        Extremum max = searches.get(1).extremum();
        if (min == null || max == null) {
            throw stop != null
                    ? stop
                    : new LimitReached(
                            Limit.Kind.UNSUPPORTED,
                            "no sequence of turns was found under which the run ends with probability 1");
        }
        return new Answer(min, max, stop);
    }

    /** It may replace the searches by quicker ones. */
    private void advance(List<SequenceSearch> searches, Objective objective) {
        if (system.isAcyclic() && !searches.stream().allMatch(SequenceSearch::isSettledAtOnce)) {
            beliefs = beliefs == null ? BeliefSystem.of(system, budget) : beliefs;
            Collections.copy(searches, beliefs.equals(system) ? searches : searches(beliefs, objective));
        }
        // In turns, so that a limit leaves both ends as narrow as they can be.
        for (List<SequenceSearch> open = new ArrayList<>(searches); !open.isEmpty(); ) {
            open.removeIf(search -> !search.step());
            if (!open.isEmpty()) {
                budget.check();
                budget.allow(open.get(0).size());
            }
        }
    }

    /** The value of one sequence, under which the run must end: its first turns, and then round-robin. */
    public Rational valueOf(List<Integer> turns, Objective objective) {
        Objective own = system.translated(objective);
        Masses open = Masses.certain(0);
        Rational value = Rational.ZERO;
        for (int index = -1; index < turns.size(); index++) {
            Masses.Sum next = new Masses.Sum();
            for (int at = 0; at < open.size(); at++) {
                int choice = system.turn(open.states[at], index < 0 ? TurnSystem.NOBODY : turns.get(index));
                if (choice < 0) {
                    next.add(open.states[at], open.masses[at]);
                    continue;
                }
                Distribution distribution = system.mdp.distribution(choice);
                value = own.countsCost() ? value.add(open.masses[at].multiply(distribution.cost())) : value;
                for (int branch = 0; branch < distribution.size(); branch++) {
                    next.add(
                            system.mdp.target(choice, branch),
                            open.masses[at].multiply(distribution.probability(branch)));
                }
            }
            open = next.build();
        }
        RoundRobinValues rest = new RoundRobinValues(system, own, budget.withGrace());
        for (int at = 0; at < open.size(); at++) {
            value = value.add(open.masses[at].multiply(requireNonNull(rest.of(open.states[at]))));
        }
        return value;
    }

    /** They are set up even after a time limit, which an earlier query may have used up. */
    private List<SequenceSearch> searches(TurnSystem of, Objective objective) {
        Budget grace = budget.withGrace();
        Objective own = of.translated(objective);
        Solver solver = of.solver.within(grace);
        SequenceSearch.StateValues values = new SequenceSearch.StateValues(
                solver.solve(own, Extreme.MIN),
                solver.solve(own, Extreme.MAX),
                new RoundRobinValues(of, own, grace),
                objective.countsCost());
        return Stream.of(Extreme.values())
                .map(direction -> new SequenceSearch(of, symmetry, values, direction))
                .toList();
    }
}
