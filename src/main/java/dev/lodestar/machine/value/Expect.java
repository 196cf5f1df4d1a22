package dev.lodestar.machine.value;

import dev.lodestar.mdp.Rational;

/** The run-time type checks. Each gives the value as that type, or traps. */
public final class Expect {
    /** The end of the message for an array in the place of a list. */
    public static final String ARRAY_FOR_LIST = "; `to_list a` reads an array into a list";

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
        if (value instanceof Compound data && data.head instanceof Tag tag) {
            if (tag.kind() == Tag.Kind.TRUE) {
                return true;
            } else if (tag.kind() == Tag.Kind.FALSE) {
                return false;
            }
        }
        throw mismatch("a boolean", value);
    }

    public static Compound list(Value value) {
        if (value instanceof Compound data && (data.is(Tag.Kind.CONS) || data.is(Tag.Kind.NIL))) {
            return data;
        }
        throw isArray(value) ? mismatch("a list", value, ARRAY_FOR_LIST) : mismatch("a list", value);
    }

    public static Compound array(Value value) {
        if (isArray(value)) {
            return (Compound) value;
        }
        throw mismatch("an array", value);
    }

    public static boolean isArray(Value value) {
        return value instanceof Compound data && data.is(Tag.Kind.ARRAY);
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
        int index = fieldIndex(value, name);
        if (index >= 0) {
            return ((Compound) value).parts[index];
        }
        throw mismatch("a record with the field `" + name + "`", value);
    }

    /** -1 unless it is a record with that field. */
    public static int fieldIndex(Value value, String name) {
        return value instanceof Compound data && data.head instanceof Tag tag && tag.kind() == Tag.Kind.RECORD
                ? tag.names().indexOf(name)
                : -1;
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
        return mismatch(expected, found, hint);
    }

    public static Trap mismatch(String expected, Value found, String hint) {
        return new Trap(Fault.Kind.TYPE, "expected " + expected + ", but found " + found + hint);
    }
}
