package dev.lodestar.jvm.models;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns what the entry returns into a value that queries can read. */
final class Results {
    private static final int MAX_DEPTH = 200;

    private Results() {}

    static Object of(@Nullable Object value) {
        Object scalar = scalar(value);
        return scalar != null || value == null ? convert(value, 0) : snapshot(value);
    }

    /** Threads that still run must not change it meanwhile. */
    @Vm.Atomic
    private static Object snapshot(Object value) {
        return convert(value, 0);
    }

    private static Object convert(@Nullable Object value, int depth) {
        Object scalar = scalar(value);
        if (value == null || scalar != null) {
            return scalar == null ? ofType(void.class, Vm.constructor("Null")) : scalar;
        }
        if (depth > MAX_DEPTH) {
            throw Vm.refuseResult("a value that contains itself, or is nested too deeply");
        }
        Object whole = value instanceof List<?> list ? list.toArray() : value;
        Class<?> type = whole.getClass();
        if (!type.isArray() && !type.isRecord()) {
            throw Vm.refuseResult("a ".concat(type.getName()));
        }
        Object items = Vm.nil();
        for (int index = Vm.length(whole) - 1; index >= 0; index--) {
            Class<?> part = type.isArray() ? type.getComponentType() : Vm.fieldTypeAt(type, index);
            items = Vm.cons(convert(Support.boxed(whole, index, part), depth + 1), items);
        }
        return type.isArray() ? items : ofType(type, Vm.record(type, items));
    }

    private static @Nullable Object scalar(@Nullable Object value) {
        if (value instanceof Integer || value instanceof Long || value instanceof Short || value instanceof Byte) {
            return Vm.integer(((Number) value).longValue());
        } else if (value instanceof Double || value instanceof Float) {
            double real = ((Number) value).doubleValue();
            if (Double.isNaN(real) || Double.isInfinite(real)) {
                throw Vm.refuseResult(Double.toString(real));
            }
            return Vm.fraction(real);
        } else if (value instanceof Boolean truth) {
            return Vm.truth(truth);
        } else if (value instanceof Character character) {
            return Vm.integer(character);
        } else if (value instanceof BigInteger) {
            return Vm.bigInteger(value.toString());
        }
        return value instanceof Enum<?> constant
                ? ofType(constant.getDeclaringClass(), Vm.constructor(constant.name()))
                : null;
    }

    /** Gives the result, and notes the class that it has come from, which for null is {@code void}. */
    private static native Object ofType(Class<?> type, Object result);
}
