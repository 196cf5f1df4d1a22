package dev.lodestar.machine.value;

import java.util.List;
import java.util.stream.Stream;

/**
 * A cell's content together with what monitors keep beside it. That lives in memory and not in the reference, so that it
 * is dropped with the cell.
 *
 * @param clauses closures, each of code that has an annotation
 * @param index the cell's place in its array
 * @param note a monitor's own, or {@code ()}
 */
public record AnnotatedContent(Value value, List<Value> clauses, Value index, Value note) {
    public static AnnotatedContent of(Value content) {
        return content instanceof Compound whole && whole.is(Tag.Kind.ANNOTATED)
                ? new AnnotatedContent(
                        whole.parts[0], ((Compound) whole.parts[1]).items(), whole.parts[2], whole.parts[3])
                : new AnnotatedContent(content, List.of(), Compound.UNIT, Compound.UNIT);
    }

    /** What the program sees of a content. */
    public static Value valueOf(Value content) {
        return content instanceof Compound whole && whole.is(Tag.Kind.ANNOTATED) ? whole.parts[0] : content;
    }

    public AnnotatedContent holding(Value changed) {
        return new AnnotatedContent(changed, clauses, index, note);
    }

    public AnnotatedContent noting(Value changed) {
        return new AnnotatedContent(value, clauses, index, changed);
    }

    public AnnotatedContent at(int place) {
        return new AnnotatedContent(value, clauses, Num.of(place), note);
    }

    public AnnotatedContent adding(Value clause) {
        return new AnnotatedContent(
                value, Stream.concat(clauses.stream(), Stream.of(clause)).toList(), index, note);
    }

    public Value toContent() {
        return clauses.isEmpty() && note.equals(Compound.UNIT)
                ? value
                : new Compound(Tag.ANNOTATED, value, Compound.tuple(clauses), index, note);
    }
}
