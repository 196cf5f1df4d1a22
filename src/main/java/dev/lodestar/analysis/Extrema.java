package dev.lodestar.analysis;

import dev.lodestar.lode.syntax.Builtin;
import dev.lodestar.mdp.Enclosure;
import dev.lodestar.mdp.Rational;
import org.jspecify.annotations.Nullable;

/** The least and the greatest value of a query, over the schedulers that count. */
public record Extrema(Enclosure min, Enclosure max) {
    /**
     * Whether every scheduler's value compares so with the number; null if the enclosures leave it open. Finite extrema
     * are reached, so the strict forms need nothing more.
     */
    public @Nullable Boolean satisfy(Builtin operator, Rational claimed) {
        Integer least = min.compareWith(claimed);
        Integer greatest = max.compareWith(claimed);
        if (operator == Builtin.LESS || operator == Builtin.AT_MOST) {
            return greatest == null ? null : greatest < 0 || (greatest == 0 && operator == Builtin.AT_MOST);
        }
        if (operator == Builtin.GREATER || operator == Builtin.AT_LEAST) {
            return least == null ? null : least > 0 || (least == 0 && operator == Builtin.AT_LEAST);
        }
        boolean differs = (least != null && least != 0) || (greatest != null && greatest != 0);
        return (!differs && (least == null || greatest == null)) ? null : !differs;
    }
}
