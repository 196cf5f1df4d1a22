package dev.lodestar.jvm.runtime;

import dev.lodestar.jvm.numbers.Real;
import dev.lodestar.jvm.numbers.Word;
import dev.lodestar.machine.value.Atom;
import dev.lodestar.machine.value.Value;
import org.jspecify.annotations.Nullable;

/** Java's {@code null}. */
public final class Null extends Atom {
    public static final Null VALUE = new Null();

    private Null() {}

    public static boolean is(Value value) {
        return value instanceof Null;
    }

    /** What a field of the type holds at first. */
    public static Value defaultOf(char descriptor) {
        return descriptor == 'L' || descriptor == '['
                ? VALUE
                : descriptor == 'F' || descriptor == 'D' ? Real.ZERO : Word.ZERO;
    }

    @Override
    public String text() {
        return "null";
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof Null;
    }

    @Override
    public int hashCode() {
        return 0x6E756C6C;
    }
}
