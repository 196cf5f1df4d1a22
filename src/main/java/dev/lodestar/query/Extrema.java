package dev.lodestar.query;

import dev.lodestar.Range;
import dev.lodestar.Scheduling;
import dev.lodestar.lode.syntax.Builtin;
import dev.lodestar.mdp.Enclosure;
import dev.lodestar.mdp.Rational;
import org.jspecify.annotations.Nullable;

/** The least and the greatest value of a query, over the schedulers that count. */
public record Extrema(Enclosure min, Enclosure max) {
    /**
     * Whether every scheduler's value compares so with the number; null if the enclosures leave it open. Some scheduler
     * does at least as well as the inner end of each enclosure, so the strict forms need nothing more.
     */
    public @Nullable Boolean satisfy(Builtin operator, Rational claimed) {
        int margin = operator == Builtin.LESS || operator == Builtin.GREATER ? 1 : 0;
        boolean limitsAbove = operator != Builtin.GREATER && operator != Builtin.AT_LEAST;
        boolean limitsBelow = operator != Builtin.LESS && operator != Builtin.AT_MOST;
        boolean isEquality = limitsAbove && limitsBelow;
        if ((limitsAbove && max.compareLo(claimed) + margin > 0)
                || (limitsBelow && min.compareHi(claimed) - margin < 0)
                || (isEquality && (min.compareLo(claimed) > 0 || max.compareHi(claimed) < 0))) {
            return false;
        }
        boolean isOpen = (limitsAbove && max.compareHi(claimed) + margin > 0)
                || (limitsBelow && min.compareLo(claimed) - margin < 0);
        return isOpen ? null : true;
    }

    public Range range(String name, String query, Scheduling scheduling) {
        return new Range(name, query, min.bound(), max.bound(), scheduling);
    }
}
