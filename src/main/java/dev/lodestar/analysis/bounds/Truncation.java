package dev.lodestar.analysis.bounds;

import static java.util.Objects.requireNonNull;

import dev.lodestar.Extreme;
import dev.lodestar.Termination;
import dev.lodestar.analysis.Subject;
import dev.lodestar.explore.BestFirstSearch;
import dev.lodestar.explore.Engine;
import dev.lodestar.explore.Explorer;
import dev.lodestar.explore.FaultTrace;
import dev.lodestar.explore.Strategy;
import dev.lodestar.lode.compile.Instance;
import dev.lodestar.lode.syntax.Query;
import dev.lodestar.machine.Executable;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.Enclosure;
import dev.lodestar.mdp.Extremes;
import dev.lodestar.mdp.Objective;
import dev.lodestar.mdp.Rational;
import dev.lodestar.mdp.solver.Solver;
import dev.lodestar.query.Combinations;
import dev.lodestar.query.Feature;
import dev.lodestar.query.Interval;
import dev.lodestar.query.QueryEvaluator;
import dev.lodestar.query.Setting;
import dev.lodestar.schedule.Schedulers;
import dev.lodestar.source.SourceError;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Encloses the value of every scheduler from a part of the model. A scheduler that counts also ends the part with
 * probability 1, at a result or at the frontier. So the least value with the worst payoff at the frontier is below its
 * value, and the greatest with the best payoff is above. Nothing else follows, not even that it counts in the whole.
 */
final class Truncation {
    private static final long FIRST_STATES = 16;

    /** The share of the precision that rounding may take at each end. */
    private static final double ROUNDING = 1e-3;

    sealed interface Answer {}

    /**
     * The answer from a part without a fault.
     *
     * @param unexplored at least the greatest probability of reaching the frontier
     * @param values for each plain query, an interval that holds its value under every scheduler that counts
     */
    record Enclosed(long states, double unexplored, boolean isPrecise, List<Interval> values) implements Answer {}

    record Faulted(long states, FaultTrace faultTrace) implements Answer {}

    private final Instance instance;
    private final Executable program;
    private final Schedulers schedulers;
    private final Engine engine;
    private final List<Query> queries;
    private final Interval stated;
    private boolean hasMetSizeLimit;
    private @Nullable Answer last;

    /** What the user has stated of the range of each expectation of the result. The engine's precision must be positive. */
    Truncation(Subject subject, Schedulers schedulers, Engine engine, List<Query> queries, Interval stated) {
        this.schedulers = schedulers;
        this.instance = subject.definitions();
        this.program = subject.program();
        this.engine = engine;
        this.queries = queries.stream().filter(Query::isPlain).toList();
        this.stated = stated;
    }

    /** Whether a part of the model can say anything of the query. */
    static boolean encloses(Query query, Interval stated) {
        return Combinations.allows(Feature.of(query), Setting.PART)
                && (query instanceof Query.Cost || query.isProbability() || !stated.equals(Interval.ALL));
    }

    /**
     * Doubles the part until it is precise enough or has so many states. At any other limit the last answer stands.
     *
     * @return null if there is none, or if no scheduler counts
     */
    @Nullable
    Answer explore(long maxStates) {
        Answer answer = explore(engine.strategy(), maxStates);
        // A fused transition meets the limit with its least likely outcome, and takes the likely ones with it.
        if (engine.reduces()
                && schedulers.fuseSteps()
                && hasMetSizeLimit
                && answer instanceof Enclosed fused
                && !fused.isPrecise) {
            Answer unfused = explore(Strategy.SYMMETRIC, maxStates);
            return unfused == null || (unfused instanceof Enclosed other && other.unexplored >= fused.unexplored)
                    ? fused
                    : unfused;
        }
        return answer;
    }

    private @Nullable Answer explore(Strategy strategy, long maxStates) {
        return Budget.attempt(() -> program.settle(revision -> {
                            last = null;
                            Budget.limitOf(() -> grow(revision, strategy, maxStates));
                            return Optional.ofNullable(last);
                        })
                        .orElse(null))
                .orElse(null);
    }

    private void grow(Executable revision, Strategy strategy, long maxStates) {
        Explorer explorer = schedulers.search(revision, strategy, null, engine).explorer();
        BestFirstSearch search = explorer.likeliest();
        for (long size = FIRST_STATES; ; size = 2L * search.size()) {
            boolean hasMore = search.exploreTo(Math.min(size, maxStates));
            hasMetSizeLimit |= search.hasMetSizeLimit();
            BestFirstSearch.Part part = search.part();
            long states = Math.min(maxStates, search.size());
            last = part.model().canFault()
                    ? new Faulted(states, explorer.faultTrace(part.model()))
                    : enclose(part, states);
            if (!(last instanceof Enclosed enclosed) || enclosed.isPrecise || !hasMore || states == maxStates) {
                return;
            }
        }
    }

    private @Nullable Enclosed enclose(BestFirstSearch.Part part, long states) {
        Solver solver = new Solver(part.model().mdp(), engine.budget());
        if (solver.ending() == Termination.NEVER) {
            return null;
        }
        Enclosure left = solver.greatestProbability(state -> state == part.frontier(), ROUNDING * engine.precision());
        double unexplored = Math.min(1, requireNonNull(left.hi()).roundedUp());
        List<Interval> values = new ArrayList<>();
        for (Query query : queries) {
            Objective objective = QueryEvaluator.objective(query, instance, part.model(), engine.budget());
            Interval range = range(query, instance, stated);
            part.model()
                    .results()
                    .forEach((state, result) ->
                            confirm(query, range, objective.payoff().apply(state), result));
            values.add(new Interval(
                    end(solver, objective, part.frontier(), range.lo(), Extreme.MIN),
                    end(solver, objective, part.frontier(), range.hi(), Extreme.MAX)));
        }
        return new Enclosed(states, unexplored, unexplored < (1 - 4 * ROUNDING) * engine.precision(), values);
    }

    /** What is known of a plain query's value without a search. */
    static Interval range(Query query, Instance instance, Interval stated) {
        if (!(query instanceof Query.Cost)) {
            return query.isProbability() ? new Interval(Rational.ZERO, Rational.ONE) : stated;
        }
        return new Interval(instance.initialCost().ticks(), null);
    }

    private static void confirm(Query query, Interval range, Rational payoff, Value result) {
        if (range.lo() != null
                && range.hi() != null
                && (payoff.compareTo(range.lo()) < 0 || payoff.compareTo(range.hi()) > 0)) {
            throw new SourceError(
                    query.span(),
                    "its range was given as " + range.lo() + " to " + range.hi() + ", but it is " + payoff
                            + Instance.whenGiven(List.of(result)));
        }
    }

    /** The outer end in one direction, where the frontier pays the extreme of the range. */
    private @Nullable Rational end(
            Solver solver, Objective objective, int frontier, @Nullable Rational extreme, Extreme direction) {
        if (extreme == null) {
            return null;
        }
        Objective cut = new Objective(
                state -> state == frontier ? extreme : objective.payoff().apply(state), objective.countsCost());
        Enclosure found = solver.enclose(cut, direction, ROUNDING * engine.precision());
        Rational outer = requireNonNull(direction == Extreme.MIN ? found.lo() : found.hi());
        return Extremes.prefers(direction, outer, extreme) ? extreme : outer;
    }
}
