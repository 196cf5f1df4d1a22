package dev.lodestar.machine.value;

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
        /** An {@link AnnotatedContent}, which no program sees. */
        ANNOTATED
    }

    public static final Tag ANNOTATED = of(Kind.ANNOTATED);
    public static final Tag CONS = of(Kind.CONS);
    public static final Tag TUPLE = of(Kind.TUPLE);
    public static final Tag ARRAY = of(Kind.ARRAY);

    static Tag of(Kind kind) {
        return new Tag(kind, List.of());
    }

    public static Tag constructor(String name) {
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
