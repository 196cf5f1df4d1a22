package dev.lodestar.machine;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The head of a piece of data.
 *
 * @param names a constructor's name, or a record's fields in alphabetical order
 */
public record Tag(Kind kind, List<String> names) implements Head {
    public enum Kind {
        UNIT,
        FALSE,
        TRUE,
        NIL,
        CONS,
        TUPLE,
        ARRAY,
        RECORD,
        CONSTRUCTOR,
        /** A {@link Ward}, which no program sees. */
        WARD
    }

    static final Tag WARD = of(Kind.WARD);
    /** What {@code witness} gives: a cell and a fact. No program can spell it. */
    static final Tag WITNESS = constructor("<witness>");

    static final Tag CONS = of(Kind.CONS);
    static final Tag TUPLE = of(Kind.TUPLE);
    static final Tag ARRAY = of(Kind.ARRAY);

    static Tag of(Kind kind) {
        return new Tag(kind, List.of());
    }

    static Tag constructor(String name) {
        return new Tag(Kind.CONSTRUCTOR, List.of(name));
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return this == object || (object instanceof Tag other && kind == other.kind && names.equals(other.names));
    }

    @Override
    public int hashCode() {
        return 31 * names.hashCode() + kind.ordinal();
    }
}
