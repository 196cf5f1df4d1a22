package dev.lodestar.machine;

import static java.util.Objects.requireNonNull;

import dev.lodestar.lang.Clause;
import java.util.List;
import java.util.stream.Stream;

/**
 * A cell's content together with the clauses on it. They live in memory and not in the reference, so that they are
 * dropped with the cell.
 *
 * @param clauses closures, each of a {@link Code} that knows its clause
 * @param index the cell's place in its array
 * @param settled the content as of the last stretch that has ended
 */
public record Ward(Value value, List<Value> clauses, Value index, Value settled) {
    static Ward of(Value content) {
        return content instanceof Compound ward && ward.is(Tag.Kind.WARD)
                ? new Ward(ward.parts[0], ((Compound) ward.parts[1]).items(), ward.parts[2], ward.parts[3])
                : new Ward(content, List.of(), Compound.UNIT, content);
    }

    /** What the program sees of a content. */
    public static Value valueOf(Value content) {
        return content instanceof Compound ward && ward.is(Tag.Kind.WARD) ? ward.parts[0] : content;
    }

    static Clause clauseOf(Value closure) {
        return requireNonNull(((Code) ((Compound) closure).head).clause);
    }

    Ward holding(Value changed, Value settledNow) {
        return new Ward(changed, clauses, index, settledNow);
    }

    Ward at(int place) {
        return new Ward(value, clauses, Num.of(place), settled);
    }

    Ward adding(Value clause) {
        return new Ward(
                value, Stream.concat(clauses.stream(), Stream.of(clause)).toList(), index, settled);
    }

    Value toContent() {
        return clauses.isEmpty() && settled.equals(value)
                ? value
                : new Compound(Tag.WARD, value, Compound.tuple(clauses), index, settled);
    }
}
