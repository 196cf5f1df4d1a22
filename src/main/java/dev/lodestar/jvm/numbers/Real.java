package dev.lodestar.jvm.numbers;

import dev.lodestar.machine.value.Atom;
import org.jspecify.annotations.Nullable;

/** A {@code double}, or a {@code float}, all of which are doubles too. Two are equal if their bits are. */
public final class Real extends Atom {
    public static final Real ZERO = new Real(0);

    public final double value;

    public Real(double value) {
        this.value = value;
    }

    @Override
    public String text() {
        return Double.toString(value);
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof Real other
                && Double.doubleToRawLongBits(value) == Double.doubleToRawLongBits(other.value);
    }

    @Override
    public int hashCode() {
        return Double.hashCode(value) + 1;
    }
}
