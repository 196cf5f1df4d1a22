package dev.lodestar.machine.forecast;

import dev.lodestar.machine.code.Code;
import dev.lodestar.machine.value.Value;

/**
 * The values that stand for many. Each has the form of a function that no program has, so that {@link Value#hasFunctions} says at
 * once whether one may be inside a value.
 */
final class Unknown {
    /** Any value at all. */
    static final Value ANY = new Code(-2, 0, null).bare;

    /** A cell that is yet to be allocated, or an array of such. */
    static final Value FRESH = new Code(-3, 0, null).bare;

    /** A number that is at least the present content of the cell that a forecast is about. */
    static final Value NO_LESS = new Code(-4, 0, null).bare;

    private Unknown() {}

    static boolean is(Value value) {
        return value.equals(ANY) || value.equals(FRESH) || value.equals(NO_LESS);
    }

    static boolean mayBeIn(Value value) {
        return value.hasFunctions();
    }
}
