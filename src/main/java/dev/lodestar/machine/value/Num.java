package dev.lodestar.machine.value;

import dev.lodestar.mdp.Rational;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A number. */
public final class Num extends Value {
    private static final int LEAST_SHARED = -128;
    private static final Num[] SHARED = new Num[1152];

    /** In place of {@link #small}, for a number that is no such integer. */
    private static final int LARGE = Integer.MIN_VALUE;

    static {
        Arrays.setAll(SHARED, index -> new Num(Rational.of(index + LEAST_SHARED)));
    }

    private final Rational value;
    private final int small;
    private final int hash;

    public Num(Rational value) {
        this.value = value;
        this.small = value.isLong() && (int) value.longValue() == value.longValue() ? (int) value.longValue() : LARGE;
        this.hash = value.hashCode();
    }

    public static Num of(long integer) {
        return integer >= LEAST_SHARED && integer < LEAST_SHARED + SHARED.length
                ? SHARED[(int) integer - LEAST_SHARED]
                : new Num(Rational.of(integer));
    }

    /** Whether it is an integer whose magnitude is below 2^31, which {@link #small} then gives. */
    public boolean isSmall() {
        return small != LARGE;
    }

    public int small() {
        return small;
    }

    public Rational value() {
        return value;
    }

    @Override
    public int shape() {
        return hash;
    }

    @Override
    int[] fewCells() {
        return NO_CELLS;
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof Num other && small == other.small && (isSmall() || value.equals(other.value));
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
