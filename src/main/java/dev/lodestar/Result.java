package dev.lodestar;

import static java.util.Objects.requireNonNull;

import dev.lodestar.machine.value.Compound;
import dev.lodestar.machine.value.Num;
import dev.lodestar.machine.value.Tag;
import dev.lodestar.machine.value.Value;
import dev.lodestar.mdp.Rational;
import dev.lodestar.monad.Pair;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** A value that a program returns. A method that asks for another kind of value throws {@link IllegalStateException}. */
public final class Result {
    private final Value value;

    /** Stands for the exploration that gave it. Its cells and functions are not those of any other. */
    private final Object origin;

    Result(Value value, Object origin) {
        this.value = value;
        this.origin = origin;
    }

    /** A number. */
    public BigFraction fraction() {
        if (value instanceof Num number) {
            return number.value().toBigFraction();
        }
        throw isNot("a number");
    }

    /** An integer that fits. */
    public int intValue() {
        if (value instanceof Num number
                && number.value().isLong()
                && (int) number.value().longValue() == number.value().longValue()) {
            return (int) number.value().longValue();
        }
        throw isNot("an int");
    }

    /** A boolean. */
    public boolean booleanValue() {
        if (!is(Tag.Kind.TRUE) && !is(Tag.Kind.FALSE)) {
            throw isNot("a boolean");
        }
        return is(Tag.Kind.TRUE);
    }

    /** The elements of a list or a tuple, or the argument of a constructor if it has one. */
    public List<Result> items() {
        if (!isSequence() && !is(Tag.Kind.CONSTRUCTOR)) {
            throw isNot("a list, a tuple or a constructor");
        }
        return ((Compound) value)
                .items().stream().map(item -> new Result(item, origin)).toList();
    }

    /** The name of a constructor. */
    public String constructor() {
        if (!is(Tag.Kind.CONSTRUCTOR)) {
            throw isNot("a constructor");
        }
        return names().get(0);
    }

    /** A field of a record. */
    public Result field(String name) {
        if (!is(Tag.Kind.RECORD) || !names().contains(name)) {
            throw isNot("a record with the field `" + name + "`");
        }
        return new Result(((Compound) value).items().get(names().indexOf(name)), origin);
    }

    /**
     * Whether it stands for a Java value: an exact number, a {@code Boolean}, a {@code Pair} for a pair, a {@code List}
     * for a list or a tuple, or an equal {@code Result}.
     *
     * @throws IllegalArgumentException if it holds a cell or a function, which nothing outside its program can equal
     */
    public boolean matches(Object other) {
        if (!isData()) {
            throw new IllegalArgumentException("the result " + value
                    + " holds a cell or a function, so it cannot be compared with a model's; give a relation");
        } else if (other instanceof Number number) {
            return value.equals(new Num(Rational.of(number)));
        } else if (other instanceof Boolean truth) {
            return is(truth ? Tag.Kind.TRUE : Tag.Kind.FALSE);
        } else if (other instanceof Pair<?, ?> pair) {
            return is(Tag.Kind.TUPLE) && matches(List.of(pair.first(), pair.second()));
        } else if (other instanceof List<?> list) {
            List<Result> items = isSequence() ? items() : List.of();
            return isSequence()
                    && items.size() == list.size()
                    && IntStream.range(0, list.size())
                            .allMatch(index -> items.get(index).matches(list.get(index)));
        } else if (other instanceof Result) {
            return equals(other);
        }
        throw new IllegalArgumentException(
                "a result cannot be compared with a " + other.getClass().getName() + "; give a relation");
    }

    private boolean isData() {
        return !value.hasCells() && !value.hasFunctions();
    }

    private boolean isSequence() {
        return is(Tag.Kind.TUPLE) || is(Tag.Kind.CONS) || is(Tag.Kind.NIL) || is(Tag.Kind.UNIT);
    }

    private boolean is(Tag.Kind kind) {
        return value instanceof Compound data && data.is(kind);
    }

    private List<String> names() {
        return requireNonNull(((Compound) value).tag()).names();
    }

    private IllegalStateException isNot(String kind) {
        return new IllegalStateException("the result " + value + " is not " + kind);
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof Result other && value.equals(other.value) && (isData() || origin.equals(other.origin));
    }

    @Override
    public int hashCode() {
        return value.hashCode();
    }

    /** As a program would write it. */
    @Override
    public String toString() {
        return value.toFullString();
    }
}
