package dev.lodestar.machine;

import dev.lodestar.lang.Clause;
import dev.lodestar.lang.Mover;
import dev.lodestar.lang.Span;
import org.jspecify.annotations.Nullable;

/**
 * How a step counts in its stretch.
 *
 * @param clause the mover clause that gave the effect, if one did
 * @param objection what is wrong with the step, if anything
 */
public record Label(
        Mover mover,
        Standing standing,
        @Nullable Clause clause,
        @Nullable Objection objection) {
    public enum Standing {
        /** It has to commute as its effect says. */
        FIRM,
        /** A failed {@code cas} or an unstable read, which Mover Logic lets give any answer, so that it commutes. */
        LOOSE,
        /** Inside {@code atomic}, where the block as a whole is the non-mover. */
        ENCLOSED
    }

    static Label of(Mover mover) {
        return new Label(mover, Standing.FIRM, null, null);
    }

    Label objecting(Objection.Kind kind, String message, Span place, @Nullable Span mend) {
        return new Label(mover, standing, clause, new Objection(kind, message, place, mend));
    }
}
