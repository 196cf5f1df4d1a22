package dev.lodestar.jvm.numbers;

import dev.lodestar.machine.value.Atom;
import it.unimi.dsi.fastutil.HashCommon;
import org.jspecify.annotations.Nullable;

/** A Java integer of any width, or a boolean. One that is narrower than a {@code long} is extended as the JVM would. */
public final class Word extends Atom {
    private static final int LEAST_CACHED = -128;
    private static final Word[] CACHED = new Word[1152];

    static {
        for (int index = 0; index < CACHED.length; index++) {
            CACHED[index] = new Word(index + (long) LEAST_CACHED);
        }
    }

    public static final Word ZERO = of(0);
    public static final Word ONE = of(1);

    public final long bits;

    private Word(long bits) {
        this.bits = bits;
    }

    public static Word of(long bits) {
        return bits >= LEAST_CACHED && bits < LEAST_CACHED + CACHED.length
                ? CACHED[(int) bits - LEAST_CACHED]
                : new Word(bits);
    }

    public static Word of(boolean truth) {
        return truth ? ONE : ZERO;
    }

    @Override
    public String text() {
        return Long.toString(bits);
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof Word other && bits == other.bits;
    }

    @Override
    public int hashCode() {
        return Long.hashCode(HashCommon.mix(bits));
    }
}
