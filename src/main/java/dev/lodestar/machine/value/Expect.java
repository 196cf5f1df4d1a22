package dev.lodestar.machine.value;

import dev.lodestar.mdp.Rational;

/** The run-time type checks. Each gives the value as that type, or traps. */
public final class Expect {
    private Expect() {}

    public static Rational number(Value value) {
        if (value instanceof Num number) {
            return number.value();
        }
        throw mismatch("a number", value);
    }

    public static Rational integer(Value value) {
        if (value instanceof Num number && number.value().isInteger()) {
            return number.value();
        }
        throw mismatch("an integer", value);
    }

    public static boolean isTruth(Value value) {
        return value instanceof Compound data && (data.is(Tag.Kind.TRUE) || data.is(Tag.Kind.FALSE));
    }

    public static boolean truth(Value value) {
        if (isTruth(value)) {
            return ((Compound) value).is(Tag.Kind.TRUE);
        }
        throw mismatch("a boolean", value);
    }

    public static Compound list(Value value) {
        if (value instanceof Compound data && (data.is(Tag.Kind.CONS) || data.is(Tag.Kind.NIL))) {
            return data;
        }
        throw mismatch("a list", value);
    }

    public static Compound array(Value value) {
        if (value instanceof Compound data && data.is(Tag.Kind.ARRAY)) {
            return data;
        }
        throw mismatch("an array", value);
    }

    public static Compound pair(Value value) {
        if (value instanceof Compound data && data.is(Tag.Kind.TUPLE) && data.parts.length == 2) {
            return data;
        }
        throw mismatch("a pair", value);
    }

    public static Compound function(Value value) {
        if (value instanceof Compound closure && closure.head.isFunction()) {
            return closure;
        }
        throw mismatch("a function", value);
    }

    public static Cell cell(Value value, Cell.Kind kind) {
        if (value instanceof Cell cell && cell.kind == kind) {
            return cell;
        }
        throw mismatch("a " + kind.word, value);
    }

    public static Value field(Value value, String name) {
        if (value instanceof Compound data && data.head instanceof Tag tag && tag.kind() == Tag.Kind.RECORD) {
            int index = tag.names().indexOf(name);
            if (index >= 0) {
                return data.parts[index];
            }
        }
        throw mismatch("a record with the field `" + name + "`", value);
    }

    public static void unit(Value value) {
        if (!value.equals(Compound.UNIT)) {
            throw mismatch("()", value);
        }
    }

    public static Trap mismatch(String expected, Value found) {
        boolean isUnread = found instanceof Cell cell && cell.kind == Cell.Kind.REF;
        boolean isUncalled = found instanceof Compound closure && closure.head.isFunction();
        String hint = isUnread
                ? "; `!` reads a cell"
                : isUncalled ? "; a call may lack an argument, as `f(a, b)` does for `f a b`" : "";
        return new Trap(Fault.Kind.TYPE, "expected " + expected + ", but found " + found + hint);
    }
}
