package dev.lodestar.analysis;

import static java.util.Objects.requireNonNull;

import dev.lodestar.Scheduling;
import dev.lodestar.explore.Engine;
import dev.lodestar.lode.syntax.Query;
import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.LimitReached;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Decides when a {@link Truncation} stands in for the whole model, and how large it may be. */
public final class EnclosurePolicy {

    /** A part may always have this many states, if the user's limit allows. */
    private static final long SMALL_PART = 200_000;

    /** A model that is no larger than this, and ten times a precise part, gets its whole answer all the same. */
    private static final long SMALL_MODEL = 20_000;

    /** Makes the subject, for work on a budget. */
    private final Function<Budget, Subject> subjects;

    private final Engine engine;
    private final Budget budget;
    private final List<Query> queries;
    private final Truncation.Interval range;

    public EnclosurePolicy(
            Function<Budget, Subject> subjects, Engine engine, List<Query> queries, Truncation.Interval range) {
        this.subjects = subjects;
        // What encloses every adaptive scheduler encloses the oblivious ones.
        this.engine = (engine.schedulers() == Scheduling.UNIFORM || engine.schedulers() == Scheduling.ROUND_ROBIN)
                ? engine
                : engine.under(Scheduling.ADAPTIVE);
        this.budget = engine.budget();
        this.queries = queries;
        this.range = range;
    }

    /** Null unless a small part of a large model is precise enough. */
    public Truncation.@Nullable Enclosed early() {
        return queries.stream().allMatch(Query::isPlain)
                        && part(budget, SMALL_PART) instanceof Truncation.Enclosed early
                        && early.isPrecise()
                        && early.unexplored() > 0
                        && !fitsIn(SMALL_MODEL + 10 * early.states())
                ? early
                : null;
    }

    /** A part needs more memory for each state than the search that has just failed. */
    public Truncation.@Nullable Answer afterLimit(boolean isOnStates) {
        return part(budget.withGrace(), isOnStates ? budget.maxStates() : Math.max(SMALL_PART, budget.states() / 4));
    }

    /** Whether the model has at most so many states, or shows a fault within them. */
    private boolean fitsIn(long most) {
        try {
            new Analysis(subjects.apply(budget), engine.with(0, budget.share(most))).model();
            return true;
        } catch (LimitReached | OutOfMemoryError e) {
            return false;
        }
    }

    private Truncation.@Nullable Answer part(Budget allowed, long states) {
        if (queries.stream().noneMatch(query -> Truncation.encloses(query, range))) {
            return null;
        }
        try {
            requireNonNull(subjects.apply(
                    budget)); // If the definitions fail on the first budget, they are not given more time.
            Subject again = subjects.apply(allowed);
            budget.enter("enclosing");
            double precision = engine.precisionOrDefault();
            return new Truncation(again, engine.with(precision, allowed), queries, range)
                    .explore(Math.min(states, allowed.maxStates()));
        } catch (LimitReached | OutOfMemoryError e) {
            return null;
        }
    }
}
