package dev.lodestar.logic.movers;

import static java.util.Objects.requireNonNull;

import dev.lodestar.explore.store.Branch;
import dev.lodestar.lode.syntax.Clause;
import dev.lodestar.lode.syntax.Mover;
import dev.lodestar.machine.Action;
import dev.lodestar.machine.Monitor;
import dev.lodestar.machine.Task;
import dev.lodestar.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * How a step counts in its stretch.
 *
 * @param clause the mover clause that gave the effect, if one did
 * @param violation what is wrong with the step, if anything
 */
public record MoverLabel(
        Mover mover,
        Standing standing,
        @Nullable Clause clause,
        @Nullable Violation violation) implements Monitor.Label {
    public enum Standing {
        /** It has to commute as its effect says. */
        FIRM,
        /** A failed {@code cas} or an unstable read, which Mover Logic lets give any answer, so that it commutes. */
        LOOSE,
        /** Inside {@code atomic}, where the block as a whole is the non-mover. */
        ENCLOSED
    }

    static MoverLabel of(Mover mover) {
        return new MoverLabel(mover, Standing.FIRM, null, null);
    }

    MoverLabel violating(Violation.Kind kind, String message, Span place, @Nullable Span mend) {
        return new MoverLabel(mover, standing, clause, new Violation(kind, message, place, mend));
    }

    static @Nullable MoverLabel on(@Nullable Branch branch) {
        return branch == null ? null : (MoverLabel) branch.event().label();
    }

    static @Nullable Violation violationOf(@Nullable Branch branch) {
        MoverLabel label = on(branch);
        return label == null ? null : label.violation;
    }

    /** Of a step in a {@link Counterexample}. */
    public static Mover moverOf(Action action) {
        return ((MoverLabel) requireNonNull(action.label())).mover;
    }

    @Override
    public @Nullable String text(Task task) {
        return mover == Mover.YIELD && !task.effect().spawns() ? "yield" : null;
    }
}
