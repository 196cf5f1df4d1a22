package dev.lodestar.machine.value;

import dev.lodestar.mdp.Rational;
import org.jspecify.annotations.Nullable;

/** A number. */
public final class Num extends Value {
    private final Rational value;

    public Num(Rational value) {
        this.value = value;
    }

    public static Num of(long integer) {
        return new Num(Rational.of(integer));
    }

    public Rational value() {
        return value;
    }

    @Override
    public int shape() {
        return value.hashCode();
    }

    @Override
    int[] fewCells() {
        return NO_CELLS;
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof Num other && value.equals(other.value);
    }

    @Override
    public int hashCode() {
        return value.hashCode();
    }
}
