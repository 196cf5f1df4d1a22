package dev.lodestar.query;

import dev.lodestar.lode.syntax.Claim;
import dev.lodestar.lode.syntax.Query;

/** What a user can ask for: a row of the table of {@link Combinations}. Queries come first, and then claims. */
public enum Feature {
    PLAIN_QUERY("`E(cost)`, and `E` or `P` of the result alone"),
    OTHER_QUERY("other uses of costs, conditions, `quantile`"),
    ENDING("`P(returns)`, `P(faults)`"),
    OUTCOME("`safe`, `terminates`"),
    ALWAYS_TERMINATES("`always_terminates`"),
    LIVELOCK_FREE("`livelock_free`"),
    DETERMINISTIC("`deterministic`"),
    INDEPENDENT_SAFETY("`schedule_independent_safety`, if no run faults"),
    INDEPENDENT_FAULTS("`schedule_independent_safety`, if one does"),
    REFINES("`refines`"),
    TYPING("`well_typed`"),
    LOGIC("`race_free`, `disentangled`, `reducible`"),
    FREE_CHOICE("`choose`, and `notify` among several"),
    SPURIOUS("`--spurious`"),

    EXPORT("`export`, `toComputation`"),
    CLUSTER("one instance on Spark");

    final String label;

    Feature(String label) {
        this.label = label;
    }

    public static Feature of(Query query) {
        return query.isPlain() ? PLAIN_QUERY : query instanceof Query.Ending ? ENDING : OTHER_QUERY;
    }

    /** That of a comparison is its query's. */
    public static Feature of(Claim claim) {
        Claim positive = claim.positive();
        if (!(positive instanceof Claim.Property property)) {
            return positive instanceof Claim.Comparison comparison ? of(comparison.query()) : REFINES;
        }
        return switch (property.kind()) {
            case SAFE, TERMINATES -> OUTCOME;
            case ALWAYS_TERMINATES -> ALWAYS_TERMINATES;
            case LIVELOCK_FREE -> LIVELOCK_FREE;
            case DETERMINISTIC -> DETERMINISTIC;
            case SCHEDULE_INDEPENDENT_SAFETY -> INDEPENDENT_SAFETY;
            case WELL_TYPED -> TYPING;
            case RACE_FREE, DISENTANGLED, REDUCIBLE -> LOGIC;
        };
    }

    /** The others do not explore, or explore in a way of their own. They are about all runs. */
    public boolean needsModel() {
        return this != TYPING && this != LOGIC;
    }
}
