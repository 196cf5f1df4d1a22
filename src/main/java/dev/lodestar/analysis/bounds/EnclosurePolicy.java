package dev.lodestar.analysis.bounds;

import dev.lodestar.analysis.Analysis;
import dev.lodestar.analysis.ModelSearch;
import dev.lodestar.analysis.Subject;
import dev.lodestar.explore.Engine;
import dev.lodestar.lode.syntax.Query;
import dev.lodestar.mdp.Budget;
import dev.lodestar.query.Interval;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides when a {@link Truncation} stands in for the whole model, and how large it may be. */
final class EnclosurePolicy {

    /** A part may always have this many states, if the user's limit allows. */
    private static final long SMALL_PART = 200_000;

    /** A model that is no larger than this, and ten times a precise part, gets its whole answer all the same. */
    private static final long SMALL_MODEL = 20_000;

    private final Analysis analysis;
    private final Engine engine;
    private final Budget budget;
    private final List<Query> queries;
    private final Interval range;

    EnclosurePolicy(Analysis analysis, List<Query> queries, Interval range) {
        this.analysis = analysis;
        this.engine = analysis.engine();
        this.budget = engine.budget();
        this.queries = queries;
        this.range = range;
    }

    /** Null unless a small part of a large model is precise enough. */
    Truncation.@Nullable Enclosed early() {
        return queries.stream().allMatch(Query::isPlain)
                        && part(budget, SMALL_PART) instanceof Truncation.Enclosed early
                        && early.isPrecise()
                        && early.unexplored() > 0
                        && !fitsIn(SMALL_MODEL + 10 * early.states())
                ? early
                : null;
    }

    /** A part needs more memory for each state than the search that has just failed. */
    Truncation.@Nullable Answer afterLimit(boolean isOnStates) {
        return part(budget.withGrace(), isOnStates ? budget.maxStates() : Math.max(SMALL_PART, budget.states() / 4));
    }

    private boolean fitsIn(long most) {
        return Budget.limitOf(() -> new ModelSearch(
                                analysis.subject(budget), analysis.schedulers, engine.with(0, budget.share(most)))
                        .process())
                .isEmpty();
    }

    private Truncation.@Nullable Answer part(Budget allowed, long states) {
        if (queries.stream().noneMatch(query -> Truncation.encloses(query, range))) {
            return null;
        }
        return Budget.attempt(() -> {
                    analysis.subject(
                            budget); // If the definitions fail on the first budget, they are not given more time.
                    Subject again = analysis.subject(allowed);
                    budget.enter("enclosing");
                    return new Truncation(
                                    again,
                                    analysis.schedulers.enclosing(),
                                    engine.with(engine.precisionOrDefault(), allowed),
                                    queries,
                                    range)
                            .explore(Math.min(states, allowed.maxStates()));
                })
                .orElse(null);
    }
}
